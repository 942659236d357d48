# From the checkout's root: docker build -f deploy/Dockerfile -t betonbuch .
FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY apps apps
COPY config config
RUN python -m venv /opt/betonbuch \
    && /opt/betonbuch/bin/pip install --no-cache-dir --constraint constraints.txt '.[s3]'

FROM python:3.11-slim
COPY --from=build /opt/betonbuch /opt/betonbuch
RUN useradd --system --uid 10001 betonbuch && install -d -o betonbuch -m 700 /data
ENV PATH=/opt/betonbuch/bin:$PATH BETONBUCH_DATA=/data BETONBUCH_PRODUCTION=1 PYTHONUNBUFFERED=1
USER betonbuch
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["betonbuch", "serve", "--host", "0.0.0.0", "--workers", "2"]
