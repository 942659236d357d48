from apps.conformity.verdicts import reports_of


def test_a_wall_with_all_its_evidence_passes(world):
    report = reports_of([world.story().wall])[0]

    assert {check.name: check.verdict for check in report.checks} == dict.fromkeys(
        ["calculation", "concrete", "rise", "deliveries", "washouts", "beam_series", "ledger"], "pass"
    )
