using Subscriptions.WebApi.Hosting;

return await CommandLine.RunAsync(args);
