"""Where each released module and name is now. `weldqa.former_names` loads this when an old one is asked for."""

# A released module, and the one that it became.
MODULES = {
}

# A name that was asked of a module, which is given by its present path, and where the name is now.
NAMES = {
}
