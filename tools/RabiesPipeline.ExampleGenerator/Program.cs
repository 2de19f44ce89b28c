using RabiesPipeline.ExampleGenerator;

if (args is not [var inbox])
{
    Console.Error.WriteLine("Name the folder to write the synthetic files to, such as pipelines/example/inbox.");
    return 2;
}

Directory.CreateDirectory(inbox);
foreach (var (name, text) in ExampleFiles.All(Truth.Seed))
{
    File.WriteAllText(Path.Combine(inbox, name), text);
}

return 0;
