"""What the charts are drawn on."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Screen:
    """Enough about a screen to choose a chart's colours and to fit its labels."""

    is_dark: bool = False
    is_narrow: bool = False  # a phone, on which columns stand above each other
    width: int = 1000  # the pixels of a whole row on a laptop

    def pixels(self, share: float) -> int:
        """Return the width of something that takes this share of a row."""
        return 360 if self.is_narrow else round(share * self.width)
