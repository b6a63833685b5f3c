import doctest
import inspect
import re
import shutil

import pytest
import sensorcover as sc
import sensorcover.testing

MODULES = [sc, sc.reductions, sc.testing]


@pytest.mark.filterwarnings("ignore::sensorcover.InputWarning")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_a_page_run(root, page, tmp_path, monkeypatch):
    shutil.copytree(root / "certificates", tmp_path / "certificates")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (root / page).read_text(encoding="utf-8"), re.S)
    names = {"__name__": "example"}
    exec("\n".join(blocks), names)
    tests = [value for name, value in names.items() if name.startswith("test_")]
    assert tests
    for test in tests:
        test()


@pytest.mark.parametrize("module", [sc, sc.reductions])
def test_the_examples_of_a_module_run(module):
    failed, attempted = doctest.testmod(module)
    assert attempted and not failed


def test_everything_public_has_a_docstring():
    items = [getattr(module, name) for module in MODULES for name in module.__all__ if name != "Schedule"]
    members = [
        member
        for item in filter(inspect.isclass, items)
        for name, member in inspect.getmembers(item)
        if not name.startswith("_")
        and not hasattr(Exception, name)
        and (inspect.isroutine(member) or inspect.isdatadescriptor(member))
    ]
    assert len(members) > 30
    assert [item for item in items + members if not item.__doc__] == []
