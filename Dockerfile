FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Subscriptions.WebApi --output /app -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# The fonts are for PDFs, and curl is for the health check. A new volume takes its owner from /data.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl fonts-dejavu-core fonts-noto-core \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o "$APP_UID" -g "$APP_UID" -m 700 /data \
    && ln -s /app/Subscriptions.WebApi /usr/local/bin/subscriptions
COPY --from=build /app /app

USER $APP_UID
# The default data folder is below the working folder, so every command finds it without --data.
WORKDIR /data
VOLUME /data
ENV ASPNETCORE_URLS=http://+:5080 ASPNETCORE_HTTP_PORTS=
EXPOSE 5080
HEALTHCHECK --interval=10s --timeout=5s --start-period=2m CMD ["curl", "--fail", "--silent", "--noproxy", "*", "http://127.0.0.1:5080/health/ready"]
ENTRYPOINT ["subscriptions"]
CMD ["serve"]
