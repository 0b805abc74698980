/// Which slat stands in a cell, and how, from its points alone.
#pragma once

#include "geometry/capture/scan/views.hpp"

namespace slatwright::scanning {

/// Of a slat from its place, in its column's frame.
struct Stance {
    Point2 shift;
    double turn = 0;  ///< Degrees anticlockwise.
    bool operator==(const Stance&) const = default;
};

struct SlatFit {
    int type = any_type;  ///< Where the points tell it.
    Stance stance;
    bool is_off = false;       ///< No stance within the tolerance explains the points.
    bool is_doubtful = false;  ///< It seems to be off, but the points do not prove it.
    bool is_strange = false;   ///< Many points, which fit no type.
    double support = 0;        ///< How many of the cell's points lie on the type that fits best, told or not.
    double in_place = 0;       ///< How many lie on the designed slat, just where it should be.
    double spread = 0;         ///< The share of its length that those cover.
    int lines = 0;             ///< At how many places in plan several of them are.
};

/// The least deviations that three of four slats would have shown; none if no size would do.
struct Resolution {
    std::optional<double> shift;
    std::optional<double> turn;
};

/// How true a scan's faces are, in metres.
struct Scatter {
    double noise = 0;     ///< The standard deviation of the points about them.
    double doubling = 0;  ///< How far apart they lie as different stations have them; 0 if that does not show.
};

class SlatFitter {
public:
    SlatFitter(const Lattice& lattice, Scatter scatter, const Tolerance& tolerance);

    [[nodiscard]] SlatFit fit(const Cell& cell, const View& view) const;

    /// By slats that are each fitted by itself, so that no error of theirs is taken for the scan's. `about_design` is
    /// the points' deviation from the designed faces.
    [[nodiscard]] Scatter scatter(const std::vector<View>& views, double about_design) const;

    /// Moves the points of some slats that stand right, and sees whether that is noticed.
    [[nodiscard]] Resolution resolution(const std::vector<View>& views, const std::vector<SlatFit>& fits) const;

private:
    using Points = std::vector<Point2>;

    struct Trial {
        Stance stance;
        double support = 0;
        double exposure = 0;  ///< The mean of its points'.
    };
    struct Limit {
        double shift = 0;
        double turn = 0;
    };
    /// One type at its best within the tolerance, and anywhere in the cell.
    struct Candidate {
        int type = 0;
        Trial held;
        Trial free;
        double worth = 0;
    };

    /// Of a slat's points from its faces.
    struct Gaps {
        std::vector<double> all;
        std::vector<double> firm;   ///< Without strays and mixed points.
        std::vector<double> steps;  ///< From each to the next in the file, which is of the same station.
    };

    [[nodiscard]] Trial tried(const Points& points, int type, Stance stance) const;
    [[nodiscard]] static Stance limited(Stance stance, Limit limit);
    [[nodiscard]] Stance stepped(const Points& points, int type, Stance stance, Limit limit, double blur) const;
    [[nodiscard]] Trial descended(const Points& points, int type, Stance start, Limit limit, double first_blur) const;
    [[nodiscard]] Trial held(const Points& points, int type, Stance towards) const;
    [[nodiscard]] Trial roaming(const Points& points, int type, const Trial& held) const;
    [[nodiscard]] std::vector<Candidate> candidates(const Points& points) const;
    [[nodiscard]] bool is_told(std::vector<Candidate>& ranked, const Points& points, double margin) const;
    [[nodiscard]] Gaps gaps_in(const View& view) const;
    [[nodiscard]] double wake_of(const View& view, int type, Stance stance) const;
    [[nodiscard]] std::vector<Spot> points_on(const View& view, int type, Stance stance) const;

    const Lattice& lattice_;
    double blur_;
    Limit tolerated_;
};

}  // namespace slatwright::scanning
