"""No Docker engine is used: the compose file is checked as a document, and its commands run as plain processes."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import boto3
import pytest
import requests
import yaml
from moto.server import ThreadedMotoServer

from scripts.servers import Redis, free_port, until

ROOT = Path(__file__).parents[2]
TEXT, DOCKERFILE = ((ROOT / name).read_text() for name in ("docker-compose.yml", "Dockerfile"))
SECRETS = {"POSTGRES_PASSWORD": "one", "REDIS_PASSWORD": "two", "WELDQA_URL": "https://qa.example.com"}


def test_the_compose_file_fits_its_schema_and_its_own_references():
    schema = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    subprocess.run([*schema, ROOT / "docker-compose.yml"], check=True)
    compose = yaml.safe_load(TEXT)
    services = compose["services"].values()
    mounted = {volume.split(":")[0] for service in services for volume in service.get("volumes", ())}
    assert mounted == set(compose["volumes"])
    assert {name for service in services for name in service.get("depends_on", ())} <= set(compose["services"])
    assert set(re.findall(r"@(\w+):", TEXT)) == {"postgres", "redis"}
    assert all("healthcheck" in service for service in services)
    assert set(re.findall(r"(?<!\$)\$\{?(\w+)(:\?)?", TEXT)) == {(name, ":?") for name in SECRETS}  # no defaults

    copied = {path for line in re.findall("(?m)^COPY (.*)", DOCKERFILE) for path in line.split()[:-1]}
    assert all((ROOT / path).exists() for path in copied)
    assert {"weldqa", "calculations", "procedures", "inspections", "templates"} <= copied
    assert re.findall("(?m)^USER (.*)", DOCKERFILE) == ["weldqa"]


@pytest.mark.thorough
def test_with_an_https_address_the_deployment_checks_are_clean(weldqa):
    weldqa.environment["WELDQA_URL"] = SECRETS["WELDQA_URL"]
    checked = weldqa.run("check", "--deploy", "--fail-level", "WARNING")
    assert checked.returncode == 0, checked.stderr


@pytest.fixture
def s3():
    server = ThreadedMotoServer("127.0.0.1", port := free_port(), verbose=False)
    server.start()
    access = {"endpoint_url": f"http://127.0.0.1:{port}", "aws_access_key_id": "a", "aws_secret_access_key": "b"}
    boto3.client("s3", region_name="us-east-1", **access).create_bucket(Bucket="records")
    variables = {f"AWS_{name.removeprefix('aws_').upper()}": value for name, value in access.items()}
    yield variables | {"WELDQA_S3_BUCKET": "records/yard", "AWS_EC2_METADATA_DISABLED": "true"}
    server.stop()


@pytest.mark.thorough
def test_the_compose_files_commands_work_on_machines_that_share_only_keys(
    tmp_path, postgres, s3, job, pango, request, api_at, installation_in
):
    port, database = free_port(), postgres.new_database()
    text = re.sub(r"\$\{(\w+):\?[^}]*\}", lambda found: SECRETS[found[1]], TEXT).replace("$$", "$")
    redis = Redis(*yaml.safe_load(text)["services"]["redis"]["command"], password=SECRETS["REDIS_PASSWORD"])
    request.addfinalizer(redis.__enter__().__exit__)
    places = {"postgres:5432/weldqa": database.partition("@")[2], "redis:6379": f"127.0.0.1:{redis.port}"}
    for theirs, ours in (places | {"8000": port, "5432": postgres.port, "6379": redis.port}).items():
        text = re.sub(rf"\b{theirs}\b", str(ours), text)
    services, machines = yaml.safe_load(text.replace("0.0.0.0", "127.0.0.1"))["services"], {}
    path = os.pathsep.join([str(Path(sys.executable).parent), str(Path(postgres.program("initdb")).parent), os.defpath])

    def is_healthy(name):
        kind, *test = services[name]["healthcheck"]["test"]
        environment = machines[name].environment if name in machines else services[name]["environment"]
        command = test[0] if kind == "CMD-SHELL" else shlex.join(test)
        environment = environment | {"PATH": path, "http_proxy": f"http://127.0.0.1:{free_port()}", "no_proxy": ""}
        return not subprocess.run(command, shell=True, env=environment, capture_output=True).returncode

    for name in services:
        if "build" not in services[name]:
            continue
        assert until(lambda: all(map(is_healthy, services[name]["depends_on"])))  # noqa: B023
        machine = machines[name] = installation_in(tmp_path / name)
        request.addfinalizer(machine.stop)
        machine.environment |= services[name]["environment"] | s3 | {"WELDQA_ALIVE_FILE": str(machine.folder / "alive")}
        if name == "web":
            token = machine.token()
        else:
            shutil.copytree(machines["web"].home / "keys", machine.home / "keys")
        assert not is_healthy(name)
        machine.start(*services[name]["command"][1:])
    assert until(lambda: all(map(is_healthy, services)))

    api = api_at(f"http://127.0.0.1:{port}", token)
    assert api.ended(api.upload(job.write()))["state"] == "done"
    assert until(lambda: api("calculations/1/result").get("verdict")) == "pass"
    book = api.ended(api("projects/1/data-book", "POST", json={}))
    assert api.send("GET", f"jobs/{book['id']}/file").content.startswith(b"%PDF")
    assert "Secure" in requests.get(f"{api.address}/sign-in/", timeout=60).headers["Set-Cookie"]
    assert not list(tmp_path.glob("*/data/files"))

    machines["beat"].json("backup", tmp_path / "backup.zip")
    assert installation_in(tmp_path / "elsewhere").json("restore", tmp_path / "backup.zip")["intact"]
