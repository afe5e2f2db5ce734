FROM python:3.11-slim-bookworm

# Pango and the fonts print, CalculiX solves shell models, and gettext compiles translations.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
        fonts-liberation fonts-dejavu-core fonts-noto-cjk calculix-ccx gettext \
    && rm -rf /var/lib/apt/lists/*

WORKDIR /usr/src/weldqa
COPY pyproject.toml constraints.txt README.md ./
COPY weldqa weldqa
COPY calculations calculations
COPY procedures procedures
COPY inspections inspections
COPY templates templates
RUN pip install --no-cache-dir -c constraints.txt ".[s3]"

RUN useradd --create-home --uid 10001 weldqa && install -d -o weldqa -g weldqa -m 700 /data /backups
USER weldqa
WORKDIR /home/weldqa
ENV WELDQA_HOME=/data
EXPOSE 8000
CMD ["weldqa", "serve", "--host", "0.0.0.0"]
