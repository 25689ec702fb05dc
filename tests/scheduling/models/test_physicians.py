from tests.factories import make_clinic, make_physician


def labels(clinic):
    return [str(physician) for physician in clinic.physicians.order_by("pk")]


def test_namesakes_are_told_apart_by_specialty_or_else_by_number(clinic):
    make_physician(clinic, "Sam Example", specialty="Cardiology")
    make_physician(make_clinic(), "Sam Example")
    assert labels(clinic) == ["Sam Example"]
    second = make_physician(clinic, "Sam Example", specialty="Urology")
    assert str(second) == "Sam Example (Urology)"
    make_physician(clinic, "sam example", specialty="Urology")
    assert labels(clinic) == ["Sam Example (no. 1)", "Sam Example (no. 2)", "sam example (no. 3)"]


def test_a_renamed_namesake_frees_the_other(clinic):
    make_physician(clinic, "Sam Example")
    second = make_physician(clinic, "Sam Example")
    second.name = "Kim Example"
    second.save()
    assert labels(clinic) == ["Sam Example", "Kim Example"]
