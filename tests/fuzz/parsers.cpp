// libFuzzer's way into the parsers. `scripts/fuzz` builds and runs it; `--parser=NAME` picks one.
// A parser may accept its input or throw InputError. Anything else is a finding, as is a result that breaks a promise.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <span>
#include <sstream>
#include <stdexcept>

#include "core/robust/joining.hpp"
#include "core/text/compression.hpp"
#include "geometry/audit/survey_frame.hpp"
#include "geometry/exchange/dxf_reader/read_dxf.hpp"
#include "geometry/exchange/step_reader/polyhedra.hpp"
#include "plugin/project/cloud_file/parsers.hpp"
#include "plugin/project/host_file.hpp"
#include "plugin/project/photograph_file/photograph_file.hpp"
#include "plugin/project/picture_file.hpp"
#include "plugin/project/survey/listed_slats.hpp"
#include "plugin/project/survey/schedule.hpp"
#include "plugin/project/words_file.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"
#include "slatwright/project.hpp"
#include "slatwright/screen.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

void promise(bool kept, const char* what) {
    if (!kept) throw std::logic_error(what);
}

void fuzz_project(const std::string& text) {
    // Its [message] could name any file. Only those that lie in its own folder are to be read.
    for (const char* key : {"sequence", "file", "pins", "picture", "revision", "words"}) {
        if (text.find(key) != std::string::npos && text.find_first_of("/\\") != std::string::npos) return;
    }
    const Project project = parse_project(text, "project.toml");
    promise(!project.plan.facades.empty(), "a project has a facade");
    for (const Facade& facade : project.plan.facades) {
        promise(std::isfinite(length(facade.path) + facade.base + facade.height), "a facade's measures are numbers");
    }
    for (const SlatType& type : project.plan.types) promise(signed_area(type.profile) > 0, "a profile has an area");
}

void fuzz_sequence(const std::string& text) {
    static const Sequence blank{{"A1", {"????", "?..?"}}, {"A2", {"???"}}};
    const Sequence typed = parse_sequence(text, "lrm", "sequence.txt");
    Warnings warnings;
    const Sequence fitted = fitted_to(blank, typed, "sequence.txt", warnings);
    promise(fitted.size() == 2 && fitted[0].rows.at(1).size() == 4, "a fitted sequence has the design's cells");
    promise(parse_sequence(format_sequence(fitted), "lrm", "copy.txt") == fitted, "a sequence survives its file");
    static_cast<void>(in_shape_of(blank, typed, "sequence.txt"));
}

/// A key, then a form feed, then the sequence that it is to decode.
void fuzz_key(const std::string& text) {
    const std::size_t end = std::min(text.find('\f'), text.size());
    const KeyFile file = parse_key_file(text.substr(0, end), "key.json");
    std::string alphabet;
    for (const SlatSymbol& symbol : file.key.symbols) alphabet += symbol.symbol;
    Sequence sequence = parse_sequence(text.substr(std::min(end + 1, text.size())), alphabet, "sequence.txt");
    Warnings warnings;
    if (!file.layout.slats.empty()) sequence = fitted_to(blank_of(file.layout), sequence, "sequence.txt", warnings);
    const Reading reading = decode(sequence, file.key);
    promise(reading.spans.size() == code_points(reading.text).size(), "each character has its slats");
    static_cast<void>(first_steps(sequence, file.key, 5));
}

void fuzz_schedule(const std::string& text) {
    static const Screen screen = lay_out(parse_project(R"(facade = [{ path = [[0, 0], [4, 0]], rows = 2 },
                                                                    { path = [[9, 0], [13, 0]], rows = 2 }])",
                                                       "project.toml")
                                             .plan);
    const auto schedule = survey::schedule_in_text(text, "schedule.csv");
    if (!schedule) return;
    Warnings warnings;
    std::vector<Sighting> sightings = survey::sightings_in(*schedule, {screen}, warnings);
    promise(auditing::put_right(sightings, screen, {}).places.metres > 0, "a survey has a unit");
    for (const Sighting& slat : sightings) {
        promise(slat.facade < 2 && slat.row >= 0 && slat.column >= 0, "a sighting is on a facade");
        promise(std::string_view("lrm?").find(slat.symbol) != std::string_view::npos, "a sighting has a type");
    }
}

void fuzz_epw(const std::string& text) {
    const Sunshine sunshine = sunshine_at({}, parse_epw(text, "weather.epw"));
    const WeatherSummary& summary = sunshine.summary;
    promise(summary.hours > 0 && summary.hours <= 8784, "weather has at most a year of hours");
    for (const double sum :
         {summary.global_horizontal_kwh_m2, summary.direct_normal_kwh_m2, summary.diffuse_horizontal_kwh_m2}) {
        promise(sum >= 0 && sum <= 2.501 * summary.hours, "no code for a missing value is summed");
    }
    for (const SkyDirection sun : sunshine.suns)
        promise(std::isfinite(sun.azimuth + sun.altitude), "the sun has a place");
}

void promise_whole(const Mesh& mesh) {
    for (const auto& triangle : mesh.triangles)
        promise(std::ranges::max(triangle) < mesh.vertices.size(), "a triangle has its corners");
}

void fuzz_host(const std::string& text) {
    const HostShape host = host_file::parse_host(text, "host.obj");
    promise_whole(host.solid);
    promise_whole(host.glass);
    for (const Mesh& mesh : host_file::parse_massing(text, "host.obj").meshes) promise_whole(mesh);
}

void fuzz_dxf(const std::string& text) {
    Warnings warnings;
    for (const dxf::Stroke& outline : dxf::outlines_in(text, "section.dxf", {}, warnings)) {
        promise(outline.path.front().point == outline.path.back().point, "an outline is closed");
    }
}

void fuzz_step(const std::string& text) {
    std::string rest = text;
    for (const auto& [number, mesh] : step::take_polyhedra(rest)) promise_whole(mesh);
    promise(std::ranges::count(rest, '\n') == std::ranges::count(text, '\n'), "lines keep their numbers");
}

/// Its digits are the payload of a strand.
void fuzz_payload(const std::string& text) {
    std::string bits = text;
    std::erase_if(bits, [](char bit) { return bit != '0' && bit != '1'; });
    const auto piece = robust::unpacked(bits);
    if (piece) promise(code_points(utf8(piece->text())) == piece->text(), "a piece is Unicode");
    for (int model = 0; model < compression::model_count; ++model) {
        const auto letters = code_points(text).substr(0, 200);
        promise(compression::expanded(compression::compressed(letters, model), model, letters.size()).text == letters,
                "a text survives its bits");
    }
}

/// Slats, or a schedule of them, with no key.
void fuzz_keyless(const std::string& text) {
    const auto schedule = survey::schedule_in_text(text, "schedule.csv");
    const Sequence sequence =
        schedule ? survey::sequence_in({*schedule}, "lrm") : parse_sequence(text, "lrm", "sequence.txt");
    const robust::Sight sight(sequence.empty() ? FacadeSequence{} : sequence.back(), "lrm");
    // Under the sanitizers, a search for the frame that fails takes too long unless the facade is tiny.
    const Reading reading =
        robust::joined({sight.rows() * sight.columns() <= 4 ? robust::read_facade(sight)
                                                            : robust::read_facade(sight, {0, 0, 6, 30, 4})});
    promise(reading.spans.size() == code_points(reading.text).size(), "each character has its slats");
}

void fuzz_picture(const std::string& bytes) {
    const Picture picture = picture_file::parse_picture(bytes, "picture.png");
    promise(!picture.darkness.empty() && picture.darkness.size() == picture.width * picture.height,
            "a picture has its pixels");
}

void fuzz_words(const std::string& text) {
    static_cast<void>(words_file::parse_words(text, "words.csv", "fr"));
    static_cast<void>(words_file::parse_words(text, "words.csv"));
}

void fuzz_photograph(const std::string& bytes) {
    const auto raster = photograph_file::parse_photograph(bytes, "photograph.jpg", 0.1).raster;
    promise(!raster.rgb.empty() && raster.rgb.size() == raster.index(0, raster.height), "a photograph has its pixels");
}

template <auto parse>
void fuzz_cloud(const std::string& bytes) {
    std::istringstream in(bytes);
    cloud_file::Collector points;
    static_cast<void>(parse(in, points));
    for (const auto spot : std::move(points).cloud().points)
        promise(std::isfinite(spot.x + spot.y + spot.z), "a point is numbers");
}

using Parser = void (*)(const std::string&);
Parser chosen = nullptr;
bool takes_bytes = false;

}  // namespace
}  // namespace slatwright

using namespace slatwright;

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
    const std::map<std::string, Parser> of_text{
        {"--parser=project", fuzz_project}, {"--parser=sequence", fuzz_sequence}, {"--parser=key", fuzz_key},
        {"--parser=epw", fuzz_epw},         {"--parser=host", fuzz_host},         {"--parser=dxf", fuzz_dxf},
        {"--parser=step", fuzz_step},       {"--parser=schedule", fuzz_schedule}, {"--parser=payload", fuzz_payload},
        {"--parser=keyless", fuzz_keyless}, {"--parser=words", fuzz_words}};
    const std::map<std::string, Parser> of_bytes{{"--parser=picture", fuzz_picture},
                                                 {"--parser=photograph", fuzz_photograph},
                                                 {"--parser=las", fuzz_cloud<cloud_file::parse_las>},
                                                 {"--parser=ply", fuzz_cloud<cloud_file::parse_ply>},
                                                 {"--parser=xyz", fuzz_cloud<cloud_file::parse_xyz>}};
    for (const char* argument : std::span(*argv, *argc)) {
        if (of_text.contains(argument)) chosen = of_text.at(argument);
        if (of_bytes.contains(argument)) chosen = of_bytes.at(argument);
        takes_bytes = takes_bytes || of_bytes.contains(argument);
    }
    promise(chosen != nullptr, "give --parser=NAME");
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        Warnings warnings;
        const std::string bytes(reinterpret_cast<const char*>(data), size);
        chosen(takes_bytes ? bytes : decode_text(bytes, "input", warnings));
    } catch (const InputError& error) {
        promise(*error.what() != '\0', "a refusal gives its reason");
    }
    return 0;
}
