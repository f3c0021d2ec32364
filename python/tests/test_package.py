from importlib.metadata import distribution

import slp_tools


def test_the_installed_package_has_its_readme_licences_and_types():
    installed = distribution("slp-tools")
    assert installed.version == slp_tools.__version__
    assert "straight-line program" in installed.read_text("METADATA").split("\n\n", 1)[1]
    names = {file.name for file in installed.files}
    assert {"LICENSE-APACHE", "LICENSE-MIT", "THIRD-PARTY.txt", "py.typed", "_native.pyi"} <= names
    assert all("extra ==" in requirement for requirement in installed.requires)
