using RabiesPipeline.Benchmarks.Harness;

var measurements = typeof(IMeasurement)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IMeasurement)))
    .Select(type => (IMeasurement)Activator.CreateInstance(type)!)
    .OrderBy(measurement => measurement.Name, StringComparer.Ordinal)
    .ToList();

if (args.Length == 0 || args.Except(measurements.Select(measurement => measurement.Name)).Any())
{
    Console.Error.WriteLine("Name one or more measurements:");
    measurements.ForEach(measurement =>
        Console.Error.WriteLine($"  {measurement.Name, -20} {measurement.Description}")
    );
    return 2;
}

foreach (var measurement in args.Select(name => measurements.First(measurement => measurement.Name == name)))
{
    Console.WriteLine($"== {measurement.Name}: {measurement.Description}");
    measurement.Run();
}

return 0;
