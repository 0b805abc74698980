find_package(OpenCASCADE CONFIG REQUIRED)
if(OpenCASCADE_VERSION VERSION_LESS 7.6)
  message(FATAL_ERROR "Slatwright needs OpenCASCADE 7.6 or later, not ${OpenCASCADE_VERSION}.")
elseif(TARGET TKDESTEP)
  set(step_toolkits TKDESTEP)
else()
  set(step_toolkits TKSTEP TKSTEPAttr TKSTEPBase)
endif()

# Every toolkit adds to each start of the program. The document framework (TKXCAF) alone would load 45 libraries more.
slatwright_module(exchange
  PUBLIC slatwright_layout slatwright_coverage
  PRIVATE ${step_toolkits} TKXSBase TKMesh TKShHealing TKPrim TKTopAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel
          nlohmann_json::nlohmann_json TBB::tbb)
target_include_directories(slatwright_exchange SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
slatwright_data(exchange FILES ifc_meshes.py)
slatwright_data(ids FILES slatwright.ids)
