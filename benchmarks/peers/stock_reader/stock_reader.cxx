// Usage: stock_reader FILE SOLIDS. Reads a STEP file as OpenCASCADE's manual shows, and only counts its solids.

#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shape.hxx>
#include <string>

int main(int argc, char** argv) {
    STEPControl_Reader reader;
    if (argc != 3 || reader.ReadFile(argv[1]) != IFSelect_RetDone) return 2;
    reader.TransferRoots();
    int solids = 0;
    for (TopExp_Explorer solid(reader.OneShape(), TopAbs_SOLID); solid.More(); solid.Next()) ++solids;
    return solids == std::stoi(argv[2]) ? 0 : 1;
}
