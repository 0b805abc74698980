#pragma once

#include <string>
#include <vector>

#include "plugin/documents/drawing/picture/snapshot.hpp"
#include "slatwright/audit.hpp"

namespace slatwright::bcf {

/// A slat, a support or a stray body that a topic is about.
struct Subject {
    std::string tag;
    std::string guid;  ///< In the design's IFC model. Empty if that has nothing of this tag.
    std::string_view facade;
    drawing::Marked marked;
};

struct Topic {
    std::string key;  ///< Names it from one audit of a project to the next.
    std::string label;
    std::string title;
    std::vector<std::string> lines;
    std::vector<Subject> subjects;  ///< None if it is about the screen as a whole.
    bool is_fault = true;
};

/// Past these, the topics of each label become one.
inline constexpr std::size_t most_topics = 100;

/// Faults of the whole, findings, broken limits, and last what was not seen.
[[nodiscard]] std::vector<Topic> topics_of(const Audit& audit, const Screen& design, const supports::Pieces& supports);

}  // namespace slatwright::bcf
