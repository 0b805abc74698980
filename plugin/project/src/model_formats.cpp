#include "formats.hpp"
#include "slatwright/exchange/model_writers.hpp"

namespace slatwright {

std::vector<Format> model_formats() {
    const auto ifc = [](const Project& project, const Design& design, OutputFolder& folder) {
        folder.write("model.ifc",
                     [&](std::ostream& out) { write_ifc(out, design.screen, design.coverage, project.models); });
    };
    const auto from_screen = [](const std::string& extension, auto* writer) {
        return Format{extension, [=](const Project& project, const Design& design, OutputFolder& folder) {
                          folder.write("model." + extension,
                                       [&](std::ostream& out) { writer(out, design.screen, project.models); });
                      }};
    };
    return {from_screen("step", write_step), {"ifc", ifc}, from_screen("glb", write_glb)};
}

}  // namespace slatwright
