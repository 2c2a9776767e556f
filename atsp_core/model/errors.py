"""What the library raises when its input is at fault."""


class InputError(ValueError):
    """Bad input. The message is plain text, fit to show to the user as it is."""


class NotStronglyConnected(InputError):
    """The graph has no tour; its largest strong component, of `largest` vertices, has one."""

    def __init__(self, message: str, largest: int = 1) -> None:
        super().__init__(message)
        self.largest = largest


class InfeasibleX(InputError):
    """A pinned x breaks a Held-Karp constraint at `vertices`."""

    def __init__(self, message: str, vertices: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.vertices = vertices
