"""Python that repeats an analysis with `multirank_core` alone."""

from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings

NETWORK_FILE = "network.csv"


def python_for(analysis: Analysis, *, with_plans: bool = False) -> str:
    settings, goals = analysis.settings, analysis.goals
    lines = ["import multirank_core as mr", "", *_network_lines(settings)]
    lines.append(f"goals = mr.Goals(destroy={list(goals.destroy)!r}, keep={list(goals.keep)!r})")
    ranked = weighted = weights = ""
    if analysis.centrality != "degree":
        lines.append(f"centrality = {analysis.centrality!r}")
        ranked = ", centrality=centrality"
    if settings.layer_weights:
        lines.append(f"layer_weights = {dict(settings.layer_weights)!r}")
        weights, weighted = ", layer_weights", ", layer_weights=layer_weights"
    seed, method = f"seed={settings.seed}", f"method={settings.method!r}"
    lines += [
        "",
        f"ranks = mr.layer_ranks(net, goals{ranked and f'{ranked}, {seed}'})",
        f"weights = goals.weights(net.layer_names, {settings.w}{weights})",
        f"best = mr.consensus(ranks, {method}, weights=weights, {seed})",
        "print(best.distance, sorted(zip(best.ranks.tolist(), net.nodes))[:10])",
    ]
    if goals.destroy and goals.keep:
        source = "model" if settings.source == "model" else "net"
        lines += [
            "",
            f"w = {list(analysis.w_values)}",
            f"curve = mr.tradeoff({source}, goals, f={settings.f}, w=w, "
            f"realizations={settings.realizations},",
            f"                    {seed}, {method}{ranked}{weighted})",
            "print(curve)",
        ]
        if with_plans:
            limits = {
                "protect": list(settings.protect),
                "force": list(settings.force),
                "keep_at_least": dict(settings.keep_at_least),
            }
            given = "".join(f", {name}={value!r}" for name, value in limits.items() if value)
            lines += [
                "",
                f"plans = mr.optimize_removal(net, goals, f={settings.f}, {seed}, "
                f"effort={settings.effort}{given}{ranked}{weighted})",
                "print([(plan.o_destroy, plan.o_keep) for plan in plans])",
            ]
    return "\n".join(lines) + "\n"


def _network_lines(settings: Settings) -> list[str]:
    if settings.source == "example":
        return [f"net = mr.load_example({settings.example!r})"]
    if settings.source == "upload":
        return [
            f"net = mr.read_multiplex({NETWORK_FILE!r})  # the edge list that MultiRank exports"
        ]
    degree, gamma = (
        x[0] if len(x) == 1 else list(x) for x in (settings.mean_degree, settings.gamma)
    )
    return [
        f"model = mr.Model({list(settings.layers)!r}, n_nodes={settings.n_nodes},",
        f"                 distance={settings.model().distance}, mean_degree={degree}, "
        f"gamma={gamma})",
        f"net = model.sample(seed={settings.seed})",
    ]
