"""A narration for any sequence of pushes. Each method's own narration falls back on it."""

from visualizer.moments.context import Context
from visualizer.moments.cycles import Choosing, Cut, Pushed, Vote
from visualizer.moments.ends import Ending, Problem, Reduction
from visualizer.moments.moment import Moment
from visualizer.moments.optimum import Optimising
from visualizer.narration import cycles, ends, optimum
from visualizer.narration.step_text import StepText
from visualizer.scene.words import counted


def narrate(moment: Moment, context: Context) -> StepText:
    match moment:
        case Problem():
            return ends.problem(moment, context)
        case Reduction():
            return ends.reduction(moment)
        case Vote():
            return cycles.vote(moment.cycle, context)
        case Choosing():
            return cycles.choice(moment.cycle, context)
        case Pushed():
            return cycles.push(moment, context)
        case Cut():
            return cycles.cut(moment, context)
        case Optimising():
            return optimum.optimising(moment, context)
        case Ending() if context.trace.optimal:
            return optimum.ending(moment, context)
        case Ending():
            return ends.ending(moment, context, counted(moment.rounds, "cycle"))
    raise TypeError(f"there is no narration for a moment of the kind {moment.kind}")
