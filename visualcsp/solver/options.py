"""The search options, as every command, lesson and function takes them."""

from typing import NamedTuple


class Options(NamedTuple):
    algorithm: str = "bt"
    order: str | tuple[str, ...] = "given"
    values: str = "given"
    learn: str | None = None
    learn_size: int | None = None
    learn_relevance: int | None = None
    preprocess: str | None = None
    all_solutions: bool = False
    max_nodes: int | None = None
    seed: int = 0

    @property
    def order_name(self) -> str:
        return self.order if isinstance(self.order, str) else ",".join(self.order)

    def phrases(self) -> dict[str, str]:
        """A few words for each option, such as "order d1"; empty where there is nothing to say."""
        optional = {
            "learn": "learn",
            "learn_size": "size ≤",
            "learn_relevance": "relevance ≤",
            "preprocess": "preprocess",
            "max_nodes": "nodes ≤",
        }
        return {
            "algorithm": self.algorithm,
            "order": f"order {self.order_name}",
            "values": "" if self.values == "given" else f"values {self.values}",
            **{
                name: "" if getattr(self, name) is None else f"{word} {getattr(self, name)}"
                for name, word in optional.items()
            },
            "seed": f"seed {self.seed}" if self.seed else "",
            "all_solutions": "all solutions" if self.all_solutions else "first solution",
        }
