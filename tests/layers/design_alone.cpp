#include <slatwright/slatwright.hpp>

/// Ten metres at the usual pitch are 16 columns.
int main() {
    const auto project = slatwright::parse_project("[[facade]]\npath = [[0, 0], [10, 0]]\nrows = 2\n", "wall.toml");
    return slatwright::design(project).screen.slats.size() == 32 ? 0 : 1;
}
