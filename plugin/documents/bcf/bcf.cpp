#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>
#include <pugixml.hpp>
#include <set>
#include <sstream>

#include "core/base/machine.hpp"
#include "plugin/documents/bcf/viewpoint.hpp"
#include "plugin/system/zip_archive.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::bcf {
namespace {

using Node = pugi::xml_node;

std::string uuid_of(const Identity& identity, std::string_view kind, std::string_view name) {
    const std::string text = fmt::format("slatwright\n{}\n{}\n{}", identity.id, kind, name);
    return to_string(boost::uuids::name_generator_sha1(boost::uuids::ns::url())(text.data(), text.size()));
}

/// XML has no way to hold control characters, or bytes that are not UTF-8, as a file's name may have.
void add_text(Node parent, const char* name, std::string_view text) {
    std::u32string letters = code_points(text);
    const auto is_banned = [](char32_t one) { return (one < U' ' && one != U'\n') || one == 0xFFFE || one == 0xFFFF; };
    std::ranges::replace_if(letters, is_banned, U'\uFFFD');
    parent.append_child(name).text() = utf8(letters).c_str();
}

void add_point(Node parent, const char* name, Point3 point) {
    const Node node = parent.append_child(name);
    for (const auto& [axis, value] : {std::pair{"X", point.x}, {"Y", point.y}, {"Z", point.z}})
        add_text(node, axis, fmt::format("{:.6f}", rounded(value)));
}

/// A file with one element, which `fill` is given.
std::string xml_file(const char* root, const std::function<void(Node)>& fill) {
    pugi::xml_document document;
    Node declaration = document.append_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "UTF-8";
    fill(document.append_child(root));
    std::ostringstream text;
    document.save(text, "  ");
    return std::move(text).str();
}

void fill_version(Node root) {
    root.append_attribute("VersionId") = "2.1";
    add_text(root, "DetailedVersion", "2.1");
}

void fill_project(Node root, const Identity& identity) {
    Node project = root.append_child("Project");
    project.append_attribute("ProjectId") = uuid_of(identity, "project", "").c_str();
    add_text(project, "Name", identity.name);
    root.append_child("ExtensionSchema");
}

Colour colour_of(const Topic& topic) { return topic.is_fault ? Colour{0xf0, 0x5a, 0x00} : Colour{0x00, 0x72, 0xd2}; }

/// Each once.
std::vector<const Subject*> in_the_model(const Topic& topic) {
    std::set<std::string_view> known{""};
    std::vector<const Subject*> subjects;
    for (const Subject& subject : topic.subjects) {
        if (known.insert(subject.guid).second) subjects.push_back(&subject);
    }
    return subjects;
}

void fill_components(Node components, const Topic& topic) {
    constexpr std::size_t most_coloured = 1000;  // More would slow a viewer down.
    const std::vector<const Subject*> subjects = in_the_model(topic);
    const auto list_in = [&](Node parent) {
        for (const Subject* subject : subjects) {
            Node component = parent.append_child("Component");
            component.append_attribute("IfcGuid") = subject->guid.c_str();
            add_text(component, "AuthoringToolId", subject->tag);
        }
    };
    if (!subjects.empty()) list_in(components.append_child("Selection"));
    components.append_child("Visibility").append_attribute("DefaultVisibility") = true;
    if (subjects.empty() || subjects.size() > most_coloured) return;
    const auto [red, green, blue] = colour_of(topic);
    Node colour = components.append_child("Coloring").append_child("Color");
    colour.append_attribute("Color") = fmt::format("{:02X}{:02X}{:02X}", red, green, blue).c_str();
    list_in(colour);
}

void fill_camera(Node node, const drawing::Camera& camera) {
    add_point(node, "CameraViewPoint", camera.eye);
    add_point(node, "CameraDirection", camera.forward());
    add_point(node, "CameraUpVector", camera.up());
    add_text(node, "FieldOfView", fmt::format("{:g}", camera.field_of_view));
}

/// Writes the folder of each topic.
class TopicWriter {
public:
    TopicWriter(const Audit& audit, const Screen& design, const supports::Pieces& supports)
        : audit_(audit), identity_(design.identity), obstacles_(design), scenery_(audit, design, supports) {}

    [[nodiscard]] std::array<os::PackedFile, 3> files_of(const Topic& topic, std::size_t index) const {
        const std::string folder = uuid_of(identity_, "topic", topic.key) + '/';
        const Viewpoint view = viewpoint_of(topic, audit_.screen, obstacles_);
        const auto fill_markup = [&](Node root) {
            fill_header(root.append_child("Header"));
            fill_topic(root.append_child("Topic"), topic, index, view);
            Node views = root.append_child("Viewpoints");
            views.append_attribute("Guid") = uuid_of(identity_, "viewpoint", topic.key).c_str();
            add_text(views, "Viewpoint", "viewpoint.bcfv");
            add_text(views, "Snapshot", "snapshot.png");
        };
        const auto fill_view = [&](Node root) {
            root.append_attribute("Guid") = uuid_of(identity_, "viewpoint", topic.key).c_str();
            fill_components(root.append_child("Components"), topic);
            fill_camera(root.append_child("PerspectiveCamera"), view.camera);
        };
        return {{{folder + "markup.bcf", xml_file("Markup", fill_markup)},
                 {folder + "viewpoint.bcfv", xml_file("VisualizationInfo", fill_view)},
                 {folder + "snapshot.png", scenery_.snapshot(view.camera, view.marked, colour_of(topic)), false}}};
    }

private:
    void fill_header(Node header) const {
        Node file = header.append_child("File");
        file.append_attribute("IfcProject") = guid(identity_, "project", "").c_str();
        add_text(file, "Filename", "model.ifc");
    }

    void fill_topic(Node node, const Topic& topic, std::size_t index, const Viewpoint& view) const {
        node.append_attribute("Guid") = uuid_of(identity_, "topic", topic.key).c_str();
        node.append_attribute("TopicType") = topic.is_fault ? "Error" : "Request";
        node.append_attribute("TopicStatus") = "Open";
        add_text(node, "Title", topic.title);
        add_text(node, "Index", std::to_string(index + 1));
        add_text(node, "Labels", topic.label);
        const auto time = fmt::gmtime(static_cast<std::time_t>(identity_.time_stamp));
        add_text(node, "CreationDate", fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", time));
        add_text(node, "CreationAuthor", "Slatwright");
        add_text(node, "Description", description_of(topic, view));
    }

    [[nodiscard]] std::string description_of(const Topic& topic, const Viewpoint& view) const {
        std::vector<std::string> lines = topic.lines;
        if (view.marked.size() < topic.subjects.size()) lines.emplace_back("The view shows one of several facades.");
        lines.push_back(fmt::format("From the audit of {}.", audit_.source));
        if (audit_.alignment.moved) {
            lines.emplace_back(
                "That lies elsewhere than the design. The view is in the coordinates of the design's model.ifc.");
        }
        return fmt::format("{}", fmt::join(lines, "\n"));
    }

    const Audit& audit_;
    const Identity& identity_;
    auditing::Obstacles obstacles_;
    drawing::Scenery scenery_;
};

void add_topics(std::vector<os::PackedFile>& files, const Audit& audit, const Screen& design) {
    const supports::Pieces supports = supports::pieces_of(design);
    const std::vector<Topic> topics = topics_of(audit, design, supports);
    const TopicWriter writer(audit, design, supports);
    std::vector<std::array<os::PackedFile, 3>> folders(topics.size());
    machine::share_out(topics.size(), [&](std::size_t i) { folders[i] = writer.files_of(topics[i], i); });
    for (auto& folder : folders) std::ranges::move(folder, std::back_inserter(files));
}

}  // namespace
}  // namespace slatwright::bcf

namespace slatwright {

std::string audit_bcf(const Audit& audit, const Screen* design) {
    using namespace bcf;
    const Screen& screen = design != nullptr ? *design : audit.screen;
    std::vector<os::PackedFile> files{
        {"bcf.version", xml_file("Version", fill_version)},
        {"project.bcfp", xml_file("ProjectExtension", [&](Node root) { fill_project(root, screen.identity); })}};
    if (audit.compared && !(passed(audit) && audit.unseen.empty())) add_topics(files, audit, screen);
    return os::zipped(files);
}

}  // namespace slatwright
