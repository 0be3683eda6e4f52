FROM python:3.13-slim AS build
WORKDIR /source
COPY pyproject.toml README.md LICENSE ./
COPY src src
RUN python -m venv /opt/coteja && /opt/coteja/bin/pip install --no-cache-dir .

FROM python:3.13-slim
COPY --from=build /opt/coteja /opt/coteja
ENV PATH=/opt/coteja/bin:$PATH COTEJA_DATA=/data
# A new volume takes its owner from the folder that it covers.
# Speaking Spanish once, as root, leaves its catalogue compiled.
RUN useradd --uid 10001 --no-create-home coteja \
    && install --directory --owner coteja /data \
    && coteja --lang es sample /sample
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --start-period=2m \
    CMD ["python", "-c", "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/health')"]
ENTRYPOINT ["coteja"]
CMD ["serve", "--host", "0.0.0.0"]
