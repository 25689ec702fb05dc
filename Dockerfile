FROM python:3.11-slim AS build
WORKDIR /source
COPY requirements.txt .
RUN python -m venv /opt/physched && /opt/physched/bin/pip install --no-cache-dir --requirement requirements.txt
COPY . .
RUN /opt/physched/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
COPY --from=build /opt/physched /opt/physched
RUN useradd --uid 1000 --create-home physched && install --directory --owner physched --mode 700 /data
USER physched
WORKDIR /home/physched
ENV PATH=/opt/physched/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    PHYSCHED_DATA_DIR=/data \
    NUMBA_CACHE_DIR=/data/compiled
VOLUME /data
EXPOSE 8000
CMD ["physched", "serve", "--host", "0.0.0.0"]
