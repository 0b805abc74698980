#include "geometry/exchange/step_reader/step_file.hpp"

#include <fmt/format.h>

#include <Interface_Check.hxx>
#include <Interface_ReportEntity.hxx>
#include <Interface_UndefinedContent.hxx>
#include <STEPControl_Controller.hxx>
#include <StepData_Protocol.hxx>
#include <StepFile_Read.hxx>
#include <algorithm>
#include <fstream>
#include <sstream>

#include "slatwright/base.hpp"

namespace slatwright::step {
namespace {

constexpr std::string_view first_word = "ISO-10303-21";
constexpr std::string_view last_word = "END-ISO-10303-21";

std::string bytes_of(const std::filesystem::path& path) {
    std::error_code error;
    const auto size = std::filesystem::file_size(path, error);
    std::ifstream in(path, std::ios::binary);
    std::string bytes(error ? 0 : size, '\0');
    if (error || !in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
        throw InputError(fmt::format("{} cannot be read. Check its name and its permissions.", path.string()));
    }
    return bytes;
}

/// From the first word to the last, without what an editor or a transfer put around them.
std::string exchange_structure(const std::filesystem::path& path) {
    std::string text = bytes_of(path);
    if (text.empty()) throw InputError(fmt::format("{} is empty. Export the model again.", path.string()));
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF") || text.find('\0') < 4) {
        Warnings guesses;
        text = decode_text(text, path.string(), guesses);
    }
    const auto start = std::string_view(text).substr(0, 4096).find(first_word);
    if (start == std::string::npos) {
        throw InputError(fmt::format("{} is not a STEP file: it does not begin with {}.", path.string(), first_word));
    }
    const auto end = text.rfind(last_word);
    if (end == std::string::npos) {
        throw InputError(
            fmt::format("{} is cut short: it ends without {}. Copy or export it again.", path.string(), last_word));
    }
    text.resize(end + last_word.size());
    text.erase(0, start);
    text += ";\n";
    return text;
}

/// OpenCASCADE 7.6 does not know this subtype, which adds no attribute, and would lose every link to it.
void generalise_tessellated_representations(std::string& text) {
    constexpr std::string_view prefix = "TESSELLATED_";
    constexpr std::string_view name = "TESSELLATED_SHAPE_REPRESENTATION";
    for (auto at = text.find(name); at != std::string::npos; at = text.find(name, at + name.size())) {
        if (text[at + name.size()] != '_') text.replace(at, prefix.size(), prefix.size(), ' ');
    }
}

/// The parser passes over what it cannot make sense of, which would turn a damaged file into missing slats.
void refuse_syntax_errors(const StepData_StepModel& model, const std::filesystem::path& path) {
    const Handle(Interface_Check)& check = model.GlobalCheck();
    for (int i = 1; i <= check->NbFails(); ++i) {
        const std::string_view fail = check->CFail(i);
        const auto line = fail.find("Line ");
        if (line == std::string_view::npos) continue;
        throw InputError(fmt::format("{} is damaged near {}. Copy or export it again.", path.string(),
                                     "line " + std::string(fail.substr(line + 5, fail.find(':', line) - line - 5))));
    }
}

}  // namespace

File::File(const std::filesystem::path& path) {
    std::string text = exchange_structure(path);
    generalise_tessellated_representations(text);
    polyhedra_ = take_polyhedra(text);
    std::istringstream stream(std::move(text));

    STEPControl_Controller::Init();
    const auto controller = XSControl_Controller::Recorded("STEP");
    model_ = as<StepData_StepModel>(controller->NewModel());
    if (StepFile_Read("model", &stream, model_, as<StepData_Protocol>(controller->Protocol())) != 0) {
        throw InputError(
            fmt::format("{} is damaged: it breaks the syntax of STEP. Copy or export it again.", path.string()));
    }
    refuse_syntax_errors(*model_, path);
}

std::string File::label(const Entity& entity) const { return fmt::format("#{}", model_->IdentLabel(entity)); }

const Mesh* File::polyhedron(const Entity& entity) const {
    const auto found = polyhedra_.find(model_->IdentLabel(entity));
    return found == polyhedra_.end() ? nullptr : &found->second;
}

bool File::is_damaged(const Entity& entity) const {
    const auto report = model_->ReportEntity(model_->Number(entity));
    if (report.IsNull()) return false;
    for (int i = 1; i <= report->Check()->NbFails(); ++i) {
        if (std::string_view(report->Check()->CFail(i)).find("String") == std::string_view::npos) return true;
    }
    return false;
}

Handle(StepData_UndefinedEntity) File::as_written(const Entity& entity) const {
    const auto report = model_->ReportEntity(model_->Number(entity));
    return as<StepData_UndefinedEntity>(report.IsNull() || !report->HasNewContent() ? entity : report->Content());
}

std::vector<Entity> listed(const Handle(StepData_UndefinedEntity) & record, int position) {
    const auto parameters = record->UndefinedContent();
    if (position < 1 || position > parameters->NbParams() || !parameters->IsParamEntity(position)) return {};
    const auto list = as<StepData_UndefinedEntity>(parameters->ParamEntity(position));
    if (list.IsNull()) return {};
    std::vector<Entity> members;
    const auto content = list->UndefinedContent();
    for (int i = 1; i <= content->NbParams(); ++i) {
        if (content->IsParamEntity(i)) members.push_back(content->ParamEntity(i));
    }
    return members;
}

}  // namespace slatwright::step
