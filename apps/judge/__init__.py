"""The judge: from signed records to a wall's judgement. Plain Python, so the server and the verifier run the same one.

select_case(wall, source) -> Case -> judge(case, as_of) -> Judgement
"""
