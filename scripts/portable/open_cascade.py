"""The recipe for those packages of OpenCASCADE that read and mesh a STEP file."""

from __future__ import annotations

from .libraries import Part, Recipe

MODELLING = """
    OSD Quantity Resource Standard TColStd TCollection Units UnitsAPI UnitsMethods NCollection Message math ElCLib
    ElSLib BSplCLib BSplSLib PLib Poly CSLib Convert Bnd BVH gp TopLoc Geom2d LProp Adaptor2d Geom2dLProp Geom2dAdaptor
    Geom2dEvaluator Geom GeomAdaptor AdvApprox GeomLProp Adaptor3d LProp3d TopAbs GeomEvaluator GProp ProjLib
    GeomProjLib GCPnts CPnts Approx AppParCurves FEmTool AppCont Extrema IntAna IntAna2d GeomConvert AdvApp2Var GeomLib
    Geom2dConvert Hermit BndLib AppDef GeomTools GCE2d gce TopoDS TopExp TopTools BRep BRepAdaptor BRepTools GeomInt
    IntWalk IntImp IntCurveSurface IntSurf IntPatch Geom2dInt IntImpParGen IntRes2d IntCurve TopTrans Intf ApproxInt
    LocalAnalysis GeomAPI Geom2dAPI IntCurvesFace BRepCheck BRepBndLib BRepExtrema BRepClass BRepClass3d BRepLib
    BRepGProp BRepTopAdaptor BRepBuilderAPI ShapeBuild ShapeExtend ShapeConstruct ShapeCustom ShapeAnalysis ShapeFix
    ShapeUpgrade ShapeAlgo ShapeProcess IMeshData IMeshTools BRepMeshData BRepMesh GeomToStep StepToGeom StepToTopoDS
    TopoDSToStep STEPControl
"""
EXCHANGE = """
    Interface Transfer IFGraph IFSelect TransferBRep XSControl StepData StepFile HeaderSection RWHeaderSection
    APIHeaderSection StepSelect XSAlgo MoniTool StepBasic StepRepr StepGeom StepShape StepVisual StepDimTol
    StepKinematics StepElement StepFEA StepAP214 StepAP203 StepAP242 RWStep* STEPConstruct STEPEdit STEPSelections
"""
MODELLING_HEADERS = """
    Standard_Type Standard_OutOfRange Standard_NoSuchObject Standard_NotImplemented Standard_ErrorHandler
    StdFail_NotDone Precision ElCLib ElSLib BSplCLib math_Matrix math_Vector TCollection_AsciiString
    TColStd_HArray1OfReal TColStd_HArray1OfInteger TColStd_SequenceOfReal TColgp_HArray1OfPnt TColgp_Array1OfPnt2d
    Geom_BSplineCurve Geom_BSplineSurface Geom2d_BSplineCurve Geom2dAdaptor_Curve GeomAdaptor_Curve GeomAdaptor_Surface
    Bnd_Box TopoDS TopoDS_Edge TopoDS_Face TopoDS_Vertex TopExp_Explorer TopTools_ListOfShape BRep_Tool BRep_Builder
"""
EXCHANGE_HEADERS = """
    Standard_Type TCollection_HAsciiString Message_Messenger Interface_Check Interface_EntityIterator
    Interface_InterfaceModel Interface_Graph Interface_Protocol StepData_StepReaderData StepData_StepWriter
    StepData_SelectType StepRepr_RepresentationItem StepRepr_HArray1OfRepresentationItem TColStd_HArray1OfReal
"""


def part_of(packages: str, headers: str) -> Part:
    """A precompiled header makes this three times quicker. Compiled as one unit, the files clash."""
    files = " ".join(f"src/{package}/*.cxx" for package in packages.split())
    return Part(files, "-std=c++17", " ".join(f"{header}.hxx" for header in headers.split()))


OPEN_CASCADE = Recipe(
    "opencascade",
    [
        part_of(MODELLING, MODELLING_HEADERS),
        part_of(EXCHANGE, EXCHANGE_HEADERS),
        Part("src/Resource/*.c src/BRepMesh/*.cpp"),
    ],
    {"opencascade": "src/*/*.hxx src/*/*.lxx src/*/*.gxx src/*/*.pxx src/*/*.h"},
    # Without No_Exception, so that its range checks refuse a damaged file.
    flags="-O1 -Iinclude/opencascade",
    licence="debian/copyright LICENSE_LGPL_21.txt OCCT_LGPL_EXCEPTION.txt",
)
