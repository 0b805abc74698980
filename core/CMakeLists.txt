find_package(ICU REQUIRED COMPONENTS uc i18n)
slatwright_module(core PRIVATE Boost::headers ICU::uc ICU::i18n nlohmann_json::nlohmann_json)
target_compile_definitions(slatwright_core PRIVATE SLATWRIGHT_VERSION="${PROJECT_VERSION}")
