# The service with SQL Server and MongoDB. docs/deployment.md shows how to make the .env file that this needs.
name: subscriptions

services:
  subscriptions:
    build: .
    restart: unless-stopped
    # The server takes up to 30 seconds to finish its requests.
    stop_grace_period: 40s
    depends_on:
      sqlserver:
        condition: service_healthy
      mongo:
        condition: service_healthy
    env_file:
      - path: settings.env
        required: false
    environment:
      ConnectionStrings__SqlServer: Server=sqlserver;Database=subscriptions;User Id=sa;Password=${SQLSERVER_PASSWORD:?};TrustServerCertificate=true
      ConnectionStrings__Mongo: mongodb://root:${MONGO_PASSWORD:?}@mongo/subscriptions?authSource=admin
      Subscriptions__AdminKey: ${ADMIN_KEY:?}
      Subscriptions__EncryptionKey: ${ENCRYPTION_KEY:?}
    ports:
      - 127.0.0.1:5080:5080
    volumes:
      - data:/data

  sqlserver:
    image: mcr.microsoft.com/mssql/server:2022-latest
    platform: linux/amd64
    restart: unless-stopped
    environment:
      ACCEPT_EULA: ${SQLSERVER_ACCEPT_EULA:?set it to Y to accept the SQL Server licence}
      MSSQL_PID: ${SQLSERVER_EDITION:-Express}
      MSSQL_SA_PASSWORD: ${SQLSERVER_PASSWORD:?}
    healthcheck:
      test: SQLCMDPASSWORD="$$MSSQL_SA_PASSWORD" /opt/mssql-tools18/bin/sqlcmd -S 127.0.0.1 -U sa -C -b -Q "SELECT 1"
      interval: 10s
      timeout: 10s
      start_period: 2m
    volumes:
      - sqlserver:/var/opt/mssql

  mongo:
    image: mongo:8.0
    restart: unless-stopped
    environment:
      MONGO_INITDB_ROOT_USERNAME: root
      MONGO_INITDB_ROOT_PASSWORD: ${MONGO_PASSWORD:?}
    healthcheck:
      # By name, because the image's set-up runs a temporary server that answers on loopback.
      test: mongosh --quiet --host mongo --eval "db.adminCommand('ping')"
      interval: 10s
      timeout: 10s
      start_period: 1m
    volumes:
      - mongo:/data/db

volumes:
  data:
  sqlserver:
  mongo:
