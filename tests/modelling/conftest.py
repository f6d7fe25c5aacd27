from command import workspace  # noqa: F401
