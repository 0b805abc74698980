#include "gather.hpp"

namespace slatwright {
namespace {

void add_light(Light& sum, double area, Beam on_wall) {
    sum.area += area * on_wall.hours;
    sum.power += area * on_wall.strength;
}

std::size_t cell_count(const Facade& facade) {
    return static_cast<std::size_t>(facade.rows) * static_cast<std::size_t>(facade.columns);
}

}  // namespace

WallAreas wall_areas(const Facade& facade, const Surface& wall) {
    WallAreas areas{std::vector<double>(facade.rows), std::vector<double>(cell_count(facade))};
    CellAreas cells(facade);
    for (const Panel& panel : wall.panels) {
        cells.measure(panel.shape, {&panel.shape, 1}, [&](std::size_t row, std::size_t column, double area) {
            areas.rows[row] += area;
            areas.cells[row * facade.columns + column] += area;
        });
    }
    return areas;
}

Gatherer::Gatherer(const Scene& scene, const Screen& screen, std::size_t facade)
    : surfaces_(scene.facades[facade]),
      columns_(screen.facades[facade].columns),
      lighting_(scene),
      areas_(screen.facades[facade]),
      latest_(1 + surfaces_.windows.size()) {
    gathered_.rows.resize(screen.facades[facade].rows);
    gathered_.windows.resize(surfaces_.windows.size());
    gathered_.cells.resize(cell_count(screen.facades[facade]));
}

const std::vector<BySetting<Light>>& Gatherer::add(const Ray& ray, Beam beam) {
    latest_[0] = add_to_cells(ray, beam);
    for (std::size_t window = 0; window < surfaces_.windows.size(); ++window) {
        latest_[1 + window] = light_on(surfaces_.windows[window], ray, beam);
        gathered_.windows[window] += latest_[1 + window];
    }
    return latest_;
}

BySetting<Light> Gatherer::add_to_cells(const Ray& ray, Beam beam) {
    BySetting<Light> whole{};
    for (const Panel& panel : surfaces_.cells.panels) {
        const auto light = lighting_.on(panel, ray);
        if (!light) continue;
        const Beam on_wall{beam.strength * light->cosine, beam.hours};
        for (std::size_t i = 0; i < whole.size(); ++i) {
            add_light(whole[i], area_of(light->patches[i]), on_wall);
            areas_.measure(panel.shape, light->patches[i], [&](std::size_t row, std::size_t column, double area) {
                add_light(gathered_.rows[row][i], area, on_wall);
                if (i == setting::shaded) gathered_.cells[row * columns_ + column] += area * on_wall.strength;
            });
        }
    }
    return whole;
}

BySetting<Light> Gatherer::light_on(const Surface& window, const Ray& ray, Beam beam) {
    BySetting<Light> whole{};
    for (const Panel& panel : window.panels) {
        const auto light = lighting_.on(panel, ray);
        if (!light) continue;
        for (std::size_t i = 0; i < whole.size(); ++i) {
            add_light(whole[i], area_of(light->patches[i]), {beam.strength * light->cosine, beam.hours});
        }
    }
    return whole;
}

}  // namespace slatwright
