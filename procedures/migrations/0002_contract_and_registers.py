from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("procedures", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="weldercertificate",
            name="earlier_on_paper",
            field=models.BooleanField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="weldercertificate",
            name="printed_deposits",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="weldercertificate",
            name="printed_diameter_max",
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True),
        ),
        migrations.AddField(
            model_name="weldercertificate",
            name="printed_materials",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="weldercertificate",
            name="printed_types",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="weldercertificate",
            name="register_status",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="weldercertificate",
            name="unread",
            field=models.CharField(blank=True, max_length=1000),
        ),
        migrations.AddField(
            model_name="wpsrevision",
            name="diameter_max",
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True),
        ),
        migrations.AddField(
            model_name="wpsrevision",
            name="pwht_required",
            field=models.BooleanField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="wpsrevision",
            name="register_status",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="wpsrevision",
            name="root_deposit",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="wpsrevision",
            name="unread",
            field=models.CharField(blank=True, max_length=1000),
        ),
    ]
