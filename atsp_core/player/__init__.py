"""The step-by-step player: frames for the browser, and in web/ the scripts that show them."""
