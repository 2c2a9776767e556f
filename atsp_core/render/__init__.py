"""From scenes to pictures: one geometry and one theme for the screen and for every export."""
