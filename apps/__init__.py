import sys

from apps.moved import MovedModules

sys.meta_path.append(MovedModules())
