"""How large an outbreak may be, and who is chosen and who falls ill in each group."""

from concurrent.futures import Executor

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice, UndefinedError
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.removal.measures.spread import OutbreakProfile, SpreadMeasure


def outbreak_table(question: Question, chosen: Flags, executor: Executor | None) -> pd.DataFrame:
    """Return the table that `Plan.outbreaks` describes."""
    spreads = _aimed_spreads(question)
    if len(spreads) != 1:
        cause = "The sizes of outbreaks need one spread through the layers that the plan is for."
        remedy = "Give a single outcome=Spread(...)."
        raise UndefinedError(Advice(cause, remedy, option="outcome"))
    profiles = _profiles(question, spreads[0], chosen, executor)
    table = pd.DataFrame({name: profile.size_chances for name, profile in profiles.items()})
    largest = np.flatnonzero(table.any(axis=1))[-1]
    return table.iloc[: largest + 1].rename_axis("size")


def group_table(
    question: Question, chosen: Flags, attribute: str, executor: Executor | None
) -> pd.DataFrame:
    """Return the table that `Plan.by_group` describes."""
    groups = question.members_by(attribute)
    by_node: dict[str, Floats | Flags] = {"members": np.ones(len(chosen), bool), "chosen": chosen}
    for measure in _aimed_spreads(question):
        for name, profile in _profiles(question, measure, chosen, executor).items():
            by_node[name] = by_node.get(name, 0.0) + profile.risks
    columns = {
        name: [values[members].sum() for members in groups.values()]
        for name, values in by_node.items()
    }
    return pd.DataFrame(columns, pd.Index(list(groups), name=attribute))


def _aimed_spreads(question: Question) -> list[SpreadMeasure]:
    return [measure for measure in question.aimed if isinstance(measure, SpreadMeasure)]


def _profiles(
    question: Question, measure: SpreadMeasure, chosen: Flags, executor: Executor | None
) -> dict[str, OutbreakProfile]:
    """Return the profiles without and with the chosen nodes, on the forecast's draws."""
    sampler, profiles = Sampler.of(question, Stream.FORECAST), {}
    for name, flags in (("none", question.flags(())), ("plan", chosen)):
        job = sampler, measure, flags
        profiles[name] = gather(_in_batch, job, sampler.batches, _mean, executor=executor)
    return profiles


def _in_batch(job: tuple[Sampler, SpreadMeasure, Flags], batch: int) -> OutbreakProfile:
    sampler, measure, chosen = job
    profiles = []
    for layers, draws in sampler.networks_with_draws(batch):
        profiles.append(measure.profile(layers, chosen, draws))
        checkpoint()
    return _mean(profiles)


def _mean(profiles: list[OutbreakProfile]) -> OutbreakProfile:
    return OutbreakProfile(
        size_chances=np.mean([profile.size_chances for profile in profiles], axis=0),
        risks=np.mean([profile.risks for profile in profiles], axis=0),
    )
