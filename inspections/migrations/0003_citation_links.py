from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0002_contract_and_registers"),
    ]

    operations = [
        migrations.RemoveField(
            model_name="standing",
            name="cites",
        ),
        migrations.AddField(
            model_name="assembly",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="booksection",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="concession",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="cutpart",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="drawing",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="examination",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="extentrule",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="fitup",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="heattreatment",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="imperfection",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="inspector",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="inspectorcertificate",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="marker",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="nonconformance",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="pass",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="planpoint",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="reading",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="release",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="releasenote",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="report",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="selection",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="selection",
            name="drawn_as",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="training",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="weld",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="writtenprocedure",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
    ]
