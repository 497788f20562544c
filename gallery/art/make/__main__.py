"""Runs `make(folder)` of each named module of this package, or of all that have one."""

import importlib
import pkgutil
import sys
from pathlib import Path


def main() -> None:
    package = Path(__file__).resolve().parent
    names = [module.name for module in pkgutil.iter_modules([str(package)]) if not module.name.startswith("_")]
    modules = {name: importlib.import_module(f"{__package__}.{name}") for name in names}
    makers = {name: module.make for name, module in modules.items() if hasattr(module, "make")}
    for name in sys.argv[1:] or makers:
        if name not in makers:
            sys.exit(f"'{name}' makes nothing; choose from {', '.join(makers)}")
        print(f"Making {name}", file=sys.stderr)
        makers[name](package.parent)


if __name__ == "__main__":
    main()
