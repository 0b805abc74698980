#include "plugin/documents/drawing/fonts.hpp"

#include <cairo-ft.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <mutex>

#include "core/text/typography.hpp"
#include "slatwright/base.hpp"
#include "slatwright/project.hpp"

namespace slatwright::drawing {
namespace {

namespace fs = std::filesystem;

struct Family {
    std::string regular;       ///< A file's name.
    std::string bold;          ///< Where there is none, the regular one serves.
    std::string_view package;  ///< Debian's. Empty if such a font need not exist.
    unsigned index = 0;        ///< Within a collection.
};

Family noto(std::string_view name, std::string_view package = {}) {
    return {fmt::format("Noto{}-Regular.ttf", name), fmt::format("Noto{}-Bold.ttf", name), package};
}

/// What follows Noto Sans for a character. The CJK font has 20 MB, so it comes last but for its own scripts.
std::vector<Family> fallbacks_for(char32_t point) {
    constexpr std::array<std::string_view, 5> cjk_scripts{"Bopo", "Hang", "Hani", "Hira", "Kana"};
    const Family cjk{"NotoSansCJK-Regular.ttc", "NotoSansCJK-Bold.ttc", "fonts-noto-cjk", 2};
    const unicode::Script script = unicode::script_of(point);
    std::string name(script.name);
    std::erase(name, '_');
    std::vector<Family> families;
    if (std::ranges::count(cjk_scripts, script.code) > 0) families.push_back(cjk);
    if (!name.empty()) families.push_back(noto((name == "Tibetan" ? "Serif" : "Sans") + name));
    families.insert(families.end(), {{"DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "fonts-dejavu-core"},
                                     {"Symbola_hint.ttf", "", "fonts-symbola"},
                                     noto("SansSymbols2"),
                                     noto("SansMath"),
                                     cjk});
    return families;
}

/// By their names without regard to case.
std::map<std::string, fs::path> font_files() {
    const char* chosen = std::getenv("SLATWRIGHT_FONTS");  // NOLINT(concurrency-mt-unsafe): nothing sets variables
    std::vector<fs::path> folders{data_folder() / "fonts", "/usr/share/fonts", "/usr/local/share/fonts"};
    if (chosen != nullptr && *chosen != '\0') folders = {chosen};
    std::map<std::string, fs::path> files;
    for (const fs::path& folder : folders) {
        std::error_code error;
        fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
        for (; !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
            files.emplace(caseless(entry->path().filename().string()), entry->path());
        }
    }
    return files;
}

/// Cairo may hold on to a face for longer than we do, so it is the one to let go of FreeType's and of the bytes.
std::shared_ptr<cairo_font_face_t> drawable(const std::shared_ptr<hb_blob_t>& blob, unsigned index) {
    struct Loaded {
        std::shared_ptr<hb_blob_t> bytes;
        FT_Library library = nullptr;  ///< One each, as threads may not share it.
        ~Loaded() { FT_Done_FreeType(library); }
    };
    auto loaded = std::make_unique<Loaded>();
    loaded->bytes = blob;
    unsigned size = 0;
    const auto* bytes = reinterpret_cast<const FT_Byte*>(hb_blob_get_data(blob.get(), &size));
    FT_Face face = nullptr;
    if (FT_Init_FreeType(&loaded->library) != 0 ||
        FT_New_Memory_Face(loaded->library, bytes, static_cast<FT_Long>(size), static_cast<FT_Long>(index), &face) != 0)
        return nullptr;
    static const cairo_user_data_key_t key{};
    cairo_font_face_t* result = cairo_ft_font_face_create_for_ft_face(face, FT_LOAD_NO_HINTING);
    cairo_font_face_set_user_data(result, &key, loaded.release(), [](void* own) { delete static_cast<Loaded*>(own); });
    return {result, cairo_font_face_destroy};
}

Typeface read_typeface(const fs::path& path, unsigned index) {
    const std::shared_ptr<hb_blob_t> blob(hb_blob_create_from_file(path.c_str()), hb_blob_destroy);
    const std::shared_ptr<hb_face_t> face(hb_face_create(blob.get(), index), hb_face_destroy);
    Typeface typeface{{hb_font_create(face.get()), hb_font_destroy},
                      drawable(blob, index),
                      static_cast<double>(hb_face_get_upem(face.get()))};
    if (!typeface.face) throw SystemError(fmt::format("The font {} cannot be read. Install it again.", path.string()));
    return typeface;
}

class Typefaces {
public:
    /// None if there need not be such a font, and is none.
    const Typeface* of(const Family& family, bool bold) {
        const std::scoped_lock guard(mutex_);
        const std::string& name = bold && files_.contains(caseless(family.bold)) ? family.bold : family.regular;
        if (const auto known = read_.find(name); known != read_.end()) return &known->second;
        if (const auto file = files_.find(caseless(name)); file != files_.end()) {
            return &read_.emplace(name, read_typeface(file->second, family.index)).first->second;
        }
        if (family.package.empty()) return nullptr;
        throw SystemError(fmt::format(
            "The drawings need the font {}, which was not found. Install {}, or set SLATWRIGHT_FONTS to a folder "
            "that holds the fonts.",
            name, family.package));
    }

private:
    std::mutex mutex_;
    std::map<std::string, fs::path> files_ = font_files();
    std::map<std::string, Typeface> read_;
};

}  // namespace

bool Typeface::has(char32_t point) const {
    hb_codepoint_t glyph = 0;
    return hb_font_get_nominal_glyph(shaper.get(), point, &glyph) != 0;
}

const Typeface& typeface_for(char32_t point, bool bold) {
    static Typefaces typefaces;
    static const Family family = noto("Sans", "fonts-noto-core");
    static const std::array weights{typefaces.of(family, false), typefaces.of(family, true)};
    const Typeface& first = *weights[bold];
    if (first.has(point) || unicode::is_shapeless(point)) return first;
    for (const Family& fallback : fallbacks_for(point)) {
        const Typeface* typeface = typefaces.of(fallback, bold);
        if (typeface != nullptr && typeface->has(point)) return *typeface;
    }
    return first;
}

}  // namespace slatwright::drawing
