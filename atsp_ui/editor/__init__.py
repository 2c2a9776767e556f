"""The page "Draw and load", and the parts of it that the stage pages' panels share."""
