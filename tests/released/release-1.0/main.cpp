// Writes a text onto one facade, and reads it back from the IFC model: shop_front FOLDER

#include <iostream>
#include <slatwright/project/build.hpp>
#include <slatwright/project/decode.hpp>

constexpr auto shop_front = R"(
name = "Shop"
message.text = "Open all hours"

[[facade]]
name = "Front"
path = [[0, 0], [20, 0]]
rows = 4
)";

int main(int argc, char** argv) try {
    const std::filesystem::path folder = argc > 1 ? argv[1] : "shop";
    const auto project = slatwright::parse_project(shop_front, "shop.toml");
    const auto design = slatwright::build(project, folder, {"ifc", "step"}).design;
    std::cout << design.screen.slats.size() << " slats cover " << design.coverage.coverage << " of the wall\n";

    slatwright::Warnings warnings;
    const auto key = slatwright::read_key_file(folder / "key.json", warnings);
    std::cout << slatwright::decode_file(folder / "model.ifc", key, warnings).text << '\n';
} catch (const slatwright::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 3;
}
