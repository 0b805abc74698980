find_package(ICU REQUIRED COMPONENTS uc i18n)
slatwright_module(core PRIVATE Boost::headers ICU::uc ICU::i18n nlohmann_json::nlohmann_json)
set_source_files_properties(src/version.cpp PROPERTIES COMPILE_DEFINITIONS SLATWRIGHT_VERSION="${PROJECT_VERSION}")
