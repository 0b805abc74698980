#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Protocol.hxx>
#include <StepShape_FaceBasedSurfaceModel.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShellBasedSurfaceModel.hxx>
#include <TransferBRep.hxx>
#include <Transfer_ActorOfTransientProcess.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_Controller.hxx>
#include <algorithm>

#include "geometry/exchange/open_cascade.hpp"
#include "geometry/exchange/step_reader/shapes.hpp"

namespace slatwright::step {
namespace {

using namespace exchange;

/// In millimetres: a fifth of one for a slat, two for a building.
double deflection_for(const TopoDS_Shape& shape) {
    Bnd_Box box;
    BRepBndLib::Add(shape, box);
    const double size = box.IsVoid() ? 0 : std::sqrt(box.SquareExtent());
    return std::max(std::clamp(size / 10'000, 0.2, 2.0), size / 1'000'000);
}

}  // namespace

bool is_exact_shape(const Entity& item) {
    return as<StepShape_ManifoldSolidBrep>(item) || as<StepShape_ShellBasedSurfaceModel>(item) ||
           as<StepShape_FaceBasedSurfaceModel>(item) || as<StepShape_FaceSurface>(item);
}

/// OpenCASCADE follows references without looking, so a hole or a circle in them would end the program.
void Mesher::check(const Entity& entity, int depth) {
    const auto number = static_cast<std::size_t>(file_.model()->Number(entity));
    if (sound_[number]) return;
    if (depth > 64) throw Unreadable("it is defined in terms of itself");
    if (file_.is_damaged(entity)) throw Unreadable("its entity " + file_.label(entity) + " is damaged");
    for (auto shared = graph_->Graph().Shareds(entity); shared.More(); shared.Next()) check(shared.Value(), depth + 1);
    sound_[number] = true;
}

Mesh Mesher::operator()(const Entity& item) {
    const auto controller = XSControl_Controller::Recorded("STEP");
    if (!graph_) {
        graph_ = new Interface_HGraph(file_.model(), controller->Protocol());
        sound_.resize(static_cast<std::size_t>(file_.model()->NbEntities()) + 1);
        file_.model()->SetLocalLengthUnit(1);
    }
    check(item, 0);

    const Handle(Transfer_TransientProcess) process = new Transfer_TransientProcess(100);
    process->SetGraph(graph_);
    process->SetActor(controller->ActorRead(file_.model()));
    process->Transfer(item);
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process, item);
    if (shape.IsNull()) throw Unreadable("OpenCASCADE could not build it");
    return mesh_of(shape, deflection_for(shape));
}

}  // namespace slatwright::step
