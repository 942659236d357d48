"""Corrects a record through its form, sending every field as the page offers it."""

from django.urls import reverse


def offered(form):
    values = {name: form[name].value() for name in form.fields}
    return {name: value for name, value in values.items() if value is not None and value is not False}


def send_again(browser, record, **changes):
    """The response to the form, sent with a reason and these changes."""
    address = reverse(f"{record._meta.model_name}-edit", args=[record.pk])
    return browser.post(address, offered(browser.get(address).context["form"]) | {"reason": "Mistyped"} | changes)


def corrected(browser, record, **changes):
    response = send_again(browser, record, **changes)
    assert response.status_code == 302, response.context["form"].errors
    return record.versions().last()
