"""The package's category of warnings."""


class FeasiblyWarning(UserWarning):
    """Something in a result that should be seen even if the result is never printed."""
