"""Take the manual's pictures from the running dashboard: python -m tools.screenshots."""

from tests.browser.driver import ROOT, App, chromium, server

FOLDER = ROOT / "docs" / "pictures"
WINDOW = {"width": 1440, "height": 900}

# Each picture's link, and the part of the window that it shows: left, top, width and height.
PICTURES = {
    "overview": ("?example=aarhus", (0, 0, 1440, 900)),
    "plan": ("plan?example=synthetic_ward&aim=stop&budget=7", (305, 0, 1135, 790)),
    "sandbox": ("sandbox?example=florentine&remove=Medici&remove=Strozzi", (305, 0, 1135, 750)),
    "challenge": ("learn?lesson=two-layers", (10, 240, 885, 462)),
}


def main() -> None:
    """Open each link in the light theme, and save what it shows."""
    with server() as (address, _), chromium() as browser:
        for name, (link, (left, top, width, height)) in PICTURES.items():
            page = browser.new_page(viewport=WINDOW, color_scheme="light")
            App(page, address).open(link)
            page.wait_for_timeout(1000)  # for the last animations
            clip = {"x": left, "y": top, "width": width, "height": height}
            page.screenshot(path=FOLDER / f"{name}.png", clip=clip)
            page.close()


if __name__ == "__main__":
    main()
