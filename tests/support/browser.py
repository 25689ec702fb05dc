"""Chromium, as found on this computer."""

from tests.support.servers import program

# Chromium's own toolbar is a web page too, and would take most of the time. Naming features replaces Playwright's
# list, so the last lines repeat those of its entries that keep Chromium steady and off the network.
IDLE_FEATURES = """
    WebUIOmniboxPopup WebUIOmniboxAimPopup PreloadTopChromeWebUI InitialWebUI WebUIReloadButton
    SpareRendererForSitePerProcess BackForwardCache
    RenderDocument PaintHolding HttpsUpgrades DestroyProfileOnBrowserClose AvoidUnnecessaryBeforeUnloadCheckSync
    MediaRouter Translate OptimizationHints NetworkTimeServiceQuerying PreconnectToSearch AimEnabled LensOverlay
"""


def launch_chromium(playwright):
    path = program("chromium", "chromium-browser", "google-chrome", "chrome")
    flags = ["--disable-gpu", "--disable-quic", f"--disable-features={','.join(IDLE_FEATURES.split())}"]
    return playwright.chromium.launch(executable_path=path, args=flags)
