#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "plugin/project/model_file/model_copy.hpp"
#include "plugin/project/model_file/python.hpp"
#include "slatwright/base.hpp"
#include "slatwright/models.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

using namespace model_file;

namespace fs = std::filesystem;

constexpr std::size_t glimpse_size = 65536;

/// One end of a file in upper case, without blanks, byte-order marks and the zero bytes of UTF-16 and UTF-32.
std::string glimpse(const fs::path& path, std::uintmax_t from = 0) {
    std::ifstream in(path, std::ios::binary);
    std::string bytes(glimpse_size, ' ');
    in.seekg(static_cast<std::streamoff>(from)).read(bytes.data(), glimpse_size);
    std::erase_if(bytes, [](unsigned char byte) {
        return std::string_view("\0\t\n\r \xEF\xBB\xBF\xFE\xFF", 10).find(byte) != std::string_view::npos;
    });
    for (char& byte : bytes) {
        if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte - 'a' + 'A');
    }
    return bytes;
}

bool is_zip(std::string_view head) { return head.starts_with("PK\x03\x04") || head.starts_with("PK\x05\x06"); }

bool is_exchange_file(std::string_view head) {
    while (head.starts_with("/*") && head.find("*/") != std::string_view::npos) head.remove_prefix(head.find("*/") + 2);
    return head.starts_with("ISO-10303-21");
}

/// What a file is that is no STEP or IFC file.
std::string_view other_kind(std::string_view head) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 11> signatures{{
        {"\x1F\x8B", "zipped with gzip. Unpack it first"},
        {"7Z\xBC\xAF", "a 7-Zip archive. Unpack it first"},
        {"RAR!", "a RAR archive. Unpack it first"},
        {"%PDF", "a PDF document, not a STEP or IFC model"},
        {"GLTF", "a glTF model. Export it as IFC or STEP"},
        {"AC10", "a DWG drawing. Export it as IFC or STEP"},
        {"0SECTION", "a DXF drawing. Export it as IFC or STEP"},
        {"3DGEOMETRYFILE",
         "a Rhino model. Export it as STEP, or for `import` use the Python package with its extra rhino"},
        {"\xD0\xCF\x11\xE0", "a Revit model or an Office document. Export the model as IFC or STEP"},
        {"VERSIONHTTPS://GIT-LFS", "a Git LFS pointer, not the model itself. Fetch that with `git lfs pull`"},
        {"<!DOCTYPEHTML", "a web page, not a STEP or IFC model. Download the file itself"},
    }};
    if (head.empty()) return "empty. Export or copy the model again";
    for (const auto& [signature, kind] : signatures) {
        if (head.starts_with(signature)) return kind;
    }
    if (head.starts_with('<') && head.find("IFC") != std::string_view::npos) {
        return "ifcXML, which cannot be read. Export the model as .ifc";
    }
    if (std::string_view("ISO-10303-21").starts_with(head)) return "cut short (truncated). Export or copy it again";
    return "not a STEP or IFC model: those begin with ISO-10303-21";
}

void check_whole(const fs::path& path, std::string_view head, const std::string& place) {
    if (!is_exchange_file(head)) throw InputError(fmt::format("{} is {}.", place, other_kind(head)));
    const auto size = fs::file_size(path);
    if (glimpse(path, size - std::min<std::uintmax_t>(size, glimpse_size)).find("END-ISO-10303-21") ==
        std::string::npos) {
        throw InputError(fmt::format(
            "{} is cut short (truncated): it does not end with END-ISO-10303-21. Export or copy it again.", place));
    }
}

bool names_ifc_schema(std::string_view head) {
    const auto schema = head.rfind("FILE_SCHEMA(", head.find("ENDSEC;DATA"));
    const auto name = head.find('\'', schema);
    return name != std::string_view::npos && head.substr(name + 1).starts_with("IFC");
}

Model read_ifc_file(const fs::path& path, const std::string& place, const std::vector<std::string>& ignored,
                    const Progress& progress) {
    auto model = read_ifc(path, {place, script_named("exchange/ifc_meshes.py"), pythons(), ignored}, progress);
    if (!model) ask_to_install("IFC", "IfcOpenShell 0.9", "'ifcopenshell==0.9.*'");
    return std::move(*model);
}

/// Messages name `place`, although `path` may be a copy of it.
Model read_step_file(const fs::path& path, const std::string& place, const Progress& progress) {
    try {
        return read_step(path, progress);
    } catch (const InputError& error) {
        std::string message = error.what();
        if (message.starts_with(path.string())) message.replace(0, path.string().size(), place);
        throw InputError(message);
    }
}

}  // namespace

bool is_model_file(const fs::path& path) {
    constexpr std::array extensions{".ifc", ".ifczip", ".ifcxml", ".step", ".stp", ".stpz", ".p21"};
    std::error_code error;
    if (fs::is_regular_file(path, error)) {
        const auto head = glimpse(path);
        if (is_exchange_file(head) || (is_zip(head) && holds_a_model(path))) return true;
    }
    return std::ranges::count(extensions, extension_of(path)) > 0;
}

Model read_model(const fs::path& path, const Progress& progress, const std::vector<std::string>& ignored) {
    check_input(path, "a model", largest_model);
    const std::string place = path.string();
    if (!fs::is_regular_file(path)) {
        throw InputError(fmt::format("{} is a pipe or a device. Save the model as a file first.", place));
    }
    const auto unzipped = is_zip(glimpse(path)) ? unzipped_ifc(path) : nullptr;
    fs::path plain = unzipped ? unzipped->path() : path;
    const auto head = glimpse(plain);
    check_whole(plain, head, place);
    const auto ascii = ascii_copy(plain);
    if (ascii) plain = ascii->path();

    Model model = names_ifc_schema(head) ? read_ifc_file(plain, place, ignored, progress)
                                         : read_step_file(plain, place, progress);
    if (model.elements.empty() && ignored.empty()) {
        throw InputError(fmt::format(
            "{} holds no 3D shapes of walls or slats. {}", place,
            model.skipped.empty() ? "Export it again with its geometry." : "Skipped first: " + model.skipped.front()));
    }
    if (model.name.empty() || model.name == plain.stem()) model.name = path.stem().string();
    return model;
}

}  // namespace slatwright
