import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import scheduling.models.links


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("scheduling", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="SchedulerInvitation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("email", models.EmailField(max_length=254)),
                (
                    "token",
                    models.CharField(
                        default=scheduling.models.links.new_token, editable=False, max_length=64, unique=True
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "clinic",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="scheduler_invitations",
                        to="scheduling.clinic",
                    ),
                ),
            ],
            options={
                "ordering": ["email"],
            },
        ),
    ]
