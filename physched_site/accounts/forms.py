from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth import password_validation
from django.contrib.auth.models import User

from physched_site.accounts.names import find_account, username_for

PASSWORD_HELP = "At least 10 characters. A few words in a row make a good one."


class LoginForm(auth_forms.AuthenticationForm):
    error_messages = auth_forms.AuthenticationForm.error_messages | {
        "invalid_login": "That name and password do not match an account. Check both, and try again."
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = "Email address or user name"

    def clean_username(self) -> str:
        return username_for(self.cleaned_data["username"])


class NewAccountForm(forms.ModelForm):
    """The mail address is the account's name, so that there is one thing less to remember."""

    first_name = forms.CharField(
        label="Your name", max_length=150, widget=forms.TextInput({"autocomplete": "name", "autofocus": True})
    )
    email = forms.EmailField(
        label="Email address",
        max_length=150,
        help_text="You log in with this.",
        widget=forms.EmailInput({"autocomplete": "username"}),
    )
    password1, password2 = auth_forms.SetPasswordMixin.create_password_fields("Password", "Password, once more")
    password1.help_text, password2.help_text = PASSWORD_HELP, ""

    class Meta:
        model = User
        fields = ["first_name", "email"]

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"].lower()
        if find_account(email):
            raise forms.ValidationError("There is an account with this address already. Log in with it.")
        self.instance.username = email
        return email

    def clean_password1(self) -> str:
        password_validation.validate_password(self.cleaned_data["password1"], self.instance)
        return str(self.cleaned_data["password1"])

    def clean_password2(self) -> str:
        if self.cleaned_data["password2"] != self.data.get("password1"):
            raise forms.ValidationError("The two passwords differ.")
        return str(self.cleaned_data["password2"])

    def save(self, commit: bool = True) -> User:
        self.instance.set_password(self.cleaned_data["password1"])
        return super().save(commit)


class PlainPasswordWording(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        first, second = self.fields["new_password1"], self.fields["new_password2"]
        first.help_text, second.help_text, second.label = PASSWORD_HELP, "", "New password, once more"


class SetPasswordForm(PlainPasswordWording, auth_forms.SetPasswordForm):
    pass


class PasswordChangeForm(PlainPasswordWording, auth_forms.PasswordChangeForm):
    pass
