from benchmarks.wheels import PLATFORMS, requirements


def test_embreex_is_required_only_where_it_has_a_wheel():
    required = {
        name
        for name, platform in PLATFORMS.items()
        if any(each.name == "embreex" for each in requirements(platform, "3.12"))
    }
    assert required == {
        "Windows, x86-64",
        "Linux, x86-64",
        "macOS 13, Apple silicon",
        "macOS 13, Intel",
    }
