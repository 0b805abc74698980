#include <fmt/format.h>

#include <map>
#include <set>

#include "plugin/documents/drawing/sheets/segments.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "plugin/documents/drawing/sheets/table.hpp"
#include "plugin/documents/drawing/sheets/views.hpp"

namespace slatwright::drawing {
namespace {

/// What is written under one bracket.
struct Note {
    const Bracket* bracket = nullptr;
    TableRow figures;
};

/// Rails of one facade that lie nowhere over one another, and so share a plan.
struct Course {
    std::size_t facade = 0;
    std::vector<const Rail*> rails;
    std::vector<Note> notes;     ///< From the left.
    std::vector<double> levels;  ///< Of each course that is like it. Empty if its brackets are at several.
    double step = 0;             ///< What one bracket's figures need on paper.
};

TableRow figures_of(const Board& board, const Bracket& bracket) {
    const Words& words = board.words;
    TableRow figures{words.millimetres(bracket.along), board.mark_of(bracket) + (bracket.has_wall ? "" : " !")};
    if (!board.wind) return figures;
    const auto& [wind, weight, moment] = board.wind->brackets[&bracket - board.screen.supports->brackets.data()];
    for (const double load : {wind, weight, moment}) figures.push_back(words.fixed(load / 1000, 2));
    return figures;
}

void add_notes_to(Course& course, const Board& board) {
    std::ranges::sort(course.rails, {}, &Rail::first_column);
    std::set<Micrometres> levels;
    for (const Rail* rail : course.rails) {
        for (const Bracket& bracket : brackets_of(board.screen, *rail)) {
            course.notes.push_back({&bracket, figures_of(board, bracket)});
            levels.insert(micrometres(bracket.position.z));
        }
    }
    if (levels.size() == 1) course.levels = {course.notes.front().bracket->position.z};
    for (Note& note : course.notes) {
        if (levels.size() > 1)
            note.figures.insert(note.figures.begin() + 1, board.words.level(note.bracket->position.z));
        for (const std::string& figure : note.figures) {
            course.step = std::max(course.step, (board.canvas().width(figure, {1}) + 0.7) * board.paper.em);
        }
    }
}

/// From the bottom. The rails of one level join the course below if they fit into its gaps.
std::vector<Course> stacked_courses(const Screen& screen, std::size_t facade) {
    std::vector<Course> courses;
    std::set<int> taken;
    for (auto rest = rails_of(screen, facade); !rest.empty();) {
        const auto level = rails_of(screen, facade, {rest.front().face.low.y, rest.front().face.low.y});
        const auto overlaps = [&](const Rail& rail) {
            return taken.lower_bound(rail.first_column) != taken.upper_bound(rail.last_column);
        };
        if (courses.empty() || std::ranges::any_of(level, overlaps)) {
            courses.push_back({facade});
            taken.clear();
        }
        for (const Rail& rail : std::span(rest.begin(), level.end())) {
            courses.back().rails.push_back(&rail);
            for (int column = rail.first_column; column <= rail.last_column; ++column) taken.insert(column);
        }
        rest = {level.end(), rest.end()};
    }
    return courses;
}

/// Courses that would read the same are one.
std::vector<Course> courses_of(const Board& board) {
    std::vector<Course> courses;
    for (std::size_t facade = 0; facade < board.screen.facades.size(); ++facade) {
        std::map<TableRow, std::size_t> known;
        for (Course& course : stacked_courses(board.screen, facade)) {
            add_notes_to(course, board);
            TableRow reading;
            for (const Rail* rail : course.rails)
                reading.push_back(board.mark_of(*rail) + " " + two_digits(rail->first_column));
            for (const Note& note : course.notes)
                reading.insert(reading.end(), note.figures.begin(), note.figures.end());
            const auto [entry, is_new] = known.try_emplace(std::move(reading), courses.size());
            if (is_new) {
                courses.push_back(std::move(course));
            } else {
                courses[entry->second].levels.push_back(course.levels.at(0));
            }
        }
    }
    return courses;
}

TableRow captions_of(const Board& board, const Course& course) {
    TableRow captions =
        board.words.each({"From the left end", "Level", "Bracket", "Wind kN", "Weight kN", "Moment kNm"});
    if (!course.levels.empty()) captions.erase(captions.begin() + 1);
    captions.resize(course.notes.front().figures.size());
    return captions;
}

/// Draws courses in stretches that fit the sheet.
class BracketPlans {
public:
    BracketPlans(const Board& board, const std::vector<Course>& courses) : board_(board), em_(board.paper.em) {
        const Canvas ruler = board.canvas();
        indent_ = ruler.width(board.words("Rail, columns"), {em_}) + 2 * em_;
        for (const Course& course : courses) {
            for (const std::string& caption : captions_of(board, course))
                indent_ = std::max(indent_, ruler.width(caption, {em_}) + 2 * em_);
        }
        indent_ = std::min(indent_, 30 * em_);
        room_ = size_of(board.paper.area).x - indent_ - em_;
    }

    /// A facade's length in even stretches.
    [[nodiscard]] std::vector<Interval> stretches(const Course& course, double scale) const {
        const double whole = length(board_.screen.facades[course.facade].path);
        const int count = static_cast<int>(std::ceil(whole * 1000 / scale / room_));
        std::vector<Interval> list;
        list.reserve(count);
        for (int i = 0; i < count; ++i) list.push_back({whole * i / count, whole * (i + 1) / count});
        return list;
    }

    /// Whether the figures of each stretch fit under it.
    [[nodiscard]] bool is_legible(const Course& course, double scale) const {
        return std::ranges::all_of(stretches(course, scale), [&](Interval stretch) {
            const double needed = course.step * static_cast<double>(notes_in(course, stretch).size());
            return needed <= std::min(room_, (stretch.high - stretch.low) * 1000 / scale + course.step);
        });
    }

    [[nodiscard]] static std::span<const Note> notes_in(const Course& course, Interval stretch) {
        const auto first_from = [&](double x) {
            return std::ranges::lower_bound(course.notes, x, {}, [](const Note& note) { return note.bracket->along; });
        };
        return {first_from(stretch.low), first_from(stretch.high)};
    }

    /// The wall's face is at y = 0, and outside is below it.
    [[nodiscard]] Canvas draw(const Course& course, Interval stretch, double scale) const {
        const double metre = 1000 / scale;
        const double width = (stretch.high - stretch.low) * metre;
        const double axis = -std::clamp(board_.grid().offset * metre, 1.6 * em_, 6 * em_);
        const double half = std::min(board_.screen.supports->system.rail_depth * metre / 2, em_);
        Canvas canvas = board_.canvas();
        canvas.fill(Layer::hatch, corners({{}, {width, 0.8 * em_}}), building_colour);
        canvas.line(Layer::wall, {{}, {width, 0}});
        for (const Rail* rail : course.rails) {
            const Box whole{{(rail->face.low.x - stretch.low) * metre, axis - half},
                            {(rail->face.high.x - stretch.low) * metre, axis + half}};
            const Box shown = common_part(whole, {{0, axis - half}, {width, 0}});
            if (has_area(shown)) draw_rail(canvas, *rail, whole, shown);
        }
        const auto notes = notes_in(course, stretch);
        std::vector<double> webs;
        for (const Note& note : notes) {
            const double x = webs.emplace_back((note.bracket->along - stretch.low) * metre);
            canvas.line(Layer::bracket, {{x, 0}, {x, axis}});
            draw_bracket_sign(canvas, {x, 0}, note.bracket->is_fixed, em_);
        }
        add_figures(canvas, course, notes, webs, axis - half);
        return canvas;
    }

private:
    /// Its ends are ticked, and its mark stands behind the wall.
    void draw_rail(Canvas& canvas, const Rail& rail, const Box& whole, const Box& shown) const {
        canvas.outline(Layer::rail, corners(shown), steel_colour);
        for (const double x : {whole.low.x, whole.high.x}) {
            if (x >= shown.low.x && x <= shown.high.x)
                canvas.line(Layer::dimension, {{x, shown.low.y - 0.4 * em_}, {x, 2.6 * em_}});
        }
        const std::string& mark = board_.mark_of(rail);
        const std::string columns =
            range_of(board_.words, two_digits(board_.screen.facades[rail.facade].column_number(rail.first_column)),
                     two_digits(board_.screen.facades[rail.facade].column_number(rail.last_column)));
        for (const std::string& text : {mark + " · " + columns, mark}) {
            if (canvas.width(text, {em_}) + 0.6 * em_ > size_of(shown).x) continue;
            canvas.text(text, {centre_of(shown).x, 1.4 * em_}, {em_, false, Align::centre});
            break;
        }
    }

    /// They hang from `top`, the rails' front.
    void add_figures(Canvas& canvas, const Course& course, std::span<const Note> notes, const std::vector<double>& webs,
                     double top) const {
        const TableRow captions = captions_of(board_, course);

        const double step = course.step;
        std::vector<double> places = spread(webs, step);
        double lean = 1.1 * em_;  // What the lines from the webs to their figures take of the height.
        for (std::size_t i = 0; i < places.size(); ++i) {
            const double first = (static_cast<double>(i) + 0.5) * step - em_;
            places[i] = std::clamp(
                places[i], first, first + std::max(0.0, room_ + 1.5 * em_ - step * static_cast<double>(places.size())));
            lean = std::max(lean, std::abs(places[i] - webs[i]) / 8);
        }
        const auto baseline = [&](std::size_t line) {
            return top - lean - (2.5 + line_spacing * static_cast<double>(line)) * em_;
        };
        for (std::size_t i = 0; i < notes.size(); ++i) {
            const double x = places[i];
            canvas.line(
                Layer::dimension,
                {{webs[i], top}, {webs[i], top - 0.6 * em_}, {x, top - lean - 0.6 * em_}, {x, top - lean - 1.1 * em_}});
            for (std::size_t line = 0; line < captions.size(); ++line) {
                canvas.text(notes[i].figures[line], {x, baseline(line)},
                            {em_, false, Align::centre, line == 0 ? Layer::dimension : Layer::text});
            }
        }
        const Font caption{.height = em_, .layer = Layer::caption};
        canvas.text(board_.words("Rail, columns"), {-indent_, 1.4 * em_}, caption, indent_ - em_);
        for (std::size_t line = 0; line < captions.size(); ++line)
            canvas.text(captions[line], {-indent_, baseline(line)}, caption, indent_ - 2 * em_);
    }

    const Board& board_;
    double em_;
    double indent_ = 0;

    double room_ = 0;
};

/// The largest drawing that has each facade in one stretch, unless the figures need a larger one.
double scale_for(const BracketPlans& plans, const std::vector<Course>& courses) {
    const auto& scales = standard_scales();
    const auto finest = std::ranges::lower_bound(scales, 20.0);
    auto scale = std::find_if(finest, scales.end() - 1, [&](double each) {
        return std::ranges::all_of(courses,
                                   [&](const Course& course) { return plans.stretches(course, each).size() == 1; });
    });
    const auto is_legible = [&](const Course& course) { return plans.is_legible(course, *scale); };
    while (*scale > 1 && !std::ranges::all_of(courses, is_legible)) --scale;
    return *scale;
}

std::string about_course(const Board& board, const Course& course, Interval stretch, bool is_whole) {
    const Words& words = board.words;
    std::vector<std::string> remarks;
    if (is_bent(board.screen.facades[course.facade].path)) remarks.push_back(words("Unrolled"));
    if (!is_whole)
        remarks.push_back(words("{1} to {2} from the left end", words.number(1000 * stretch.low, 0),
                                words.number(1000 * stretch.high, 0)));
    TableRow levels;
    for (const double z : course.levels) levels.push_back(words.level(z));
    // Between equal steps, a long list says nothing new.
    const auto& all = course.levels;
    const auto is_uneven = [&](double a, double b) { return std::abs(b - a - (all[1] - all[0])) > 1e-5; };
    if (all.size() > 4 && std::ranges::adjacent_find(all, is_uneven) == all.end()) {
        remarks.push_back(words("Brackets at {1} to {2}, every {3}", levels.front(), levels.back(),
                                words.millimetres(all[1] - all[0])));
    } else {
        remarks.push_back(levels.empty() ? words("Brackets at several levels")
                                         : words("Brackets at {1}", fmt::format("{}", fmt::join(levels, " / "))));
    }
    return as_list(remarks);
}

Strip bracket_strip(const Board& board) {
    const Words& words = board.words;
    Strip strip{.signs = {Layer::bracket, Layer::fixing, Layer::rail},
                .notes = words.each({"Seen from above, with outside at the bottom. Depths are not to scale.",
                                     "Running dimensions are in millimetres, along the wall from its left end to each "
                                     "bracket's web. Levels are those of the brackets' undersides.",
                                     "Each rail is fixed at one bracket and slides lengthwise in the others."})};
    strip.notes.push_back(words(board.wind ? "Loads are unfactored and preliminary. Wind acts square to the wall, "
                                             "either way. The moment is that of the weight at the wall."
                                           : "The project gives no wind, so there are no loads."));
    if (!std::ranges::all_of(board.screen.supports->brackets, &Bracket::has_wall)) {
        strip.notes.push_back(words("A bracket with ! has no wall behind it, and needs steel that others design."));
    }
    return strip;
}

}  // namespace

Series draw_bracket_plans(const Board& board) {
    const auto courses = courses_of(board);
    const BracketPlans plans(board, courses);
    const double scale = scale_for(plans, courses);
    std::vector<View> views;
    for (const Course& course : courses) {
        const auto stretches = plans.stretches(course, scale);
        for (const Interval stretch : stretches) {
            if (BracketPlans::notes_in(course, stretch).empty()) continue;
            views.push_back({board.screen.facades[course.facade].name,
                             about_course(board, course, stretch, stretches.size() == 1),
                             plans.draw(course, stretch, scale)});
        }
    }
    return {'B', lay_out_views(board, {board.words("Bracket plans"), bracket_strip(board)}, scale, std::move(views))};
}

}  // namespace slatwright::drawing
