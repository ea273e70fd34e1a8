function mimosim_worker()
% Runs one MATLAB-language plug-in for MimoSim, by the protocol that worker.py describes.
% mimosim_keeper.sh provides the pipes. What MATLAB lacks runs only if is_octave().
if is_octave()
  crash_dumps_octave_core(false);
end
write([0, uint8('mimosim'), 0]);
plugin = [];
while true
  requests = pipe('/dev/fd/3', 'r');
  sizes = fread(requests, 2, 'int32');
  if numel(sizes) < 2
    % Spark may have deleted the plug-in's folder, and Octave complains if it ends in one.
    warning('off', 'all');
    cd('/');
    return
  end
  request = mimosim_json(fread(requests, [1, sizes(1)], 'uint8=>char'));
  words = fread(requests, sizes(2) / 4, 'uint32=>uint32');
  try
    if isempty(plugin)
      [plugin, description] = mimosim_plugin(request);
      send(3, mimosim_json(description));
    elseif strcmp(request.call, 'solve')
      solve(plugin, request, words);
    else
      detect(plugin, request, words);
    end
  catch failure
    send(2, explain(failure, plugin));
  end
end
end

function [data, seeds] = unpack(words, count)
% rng takes 32 bits, so a seed is the low half of MimoSim's.
data = typecast(words(1:end - 2 * count), 'double');
seeds = double(words(end - 2 * count + 1:2:end)).';
end

function solve(plugin, request, words)
m = request.rows;
n = request.columns;
[data, seed] = unpack(words, 1);
box = reshape(data(m * n + m + 1:end), n, 2);
inputs = {reshape(data(1:m * n), n, m).', data(m * n + (1:m)), box(:, 1), box(:, 2), request.noise};
send(1, call(plugin, inputs(places(request)), seed, n));
end

function order = places(request)
% Of the inputs, in the order that the names of the function's own ask for.
order = request.order - '0' + 1;
end

function detect(plugin, request, words)
rx = request.rows;
tx = request.columns;
count = request.count;
[data, seeds] = unpack(words, count);
last = 2 * rx * (tx + 1) * count;
parts = permute(reshape(data(1:last), count, rx, 2, tx + 1), [2, 4, 1, 3]);
both = complex(parts(:, :, :, 1), parts(:, :, :, 2));
H = both(:, 1:tx, :);
y = reshape(both(:, end, :), rx, count);
priors = reshape(data(last + (1:request.llrs * count)), count, request.llrs).';
last = last + numel(priors);
% A sum is real if it can be, where complex() would make min and sort go by magnitude.
points = data(last + 1:2:end) + 1i * data(last + 2:2:end);
% Only a soft function takes the prior, and it answers with an LLR for each bit.
given = [places(request), 5:4 + plugin.is_soft];
n = max(tx, request.llrs);
whole = '';
if plugin.is_batch
  try
    inputs = {y, H, points, request.noise, priors};
    send(1, call(plugin, inputs(given), seeds, n));
    return
  catch failure
    whole = explain(failure, plugin);
  end
end
% After a batch has failed, the vectors are tried alone to find the one at fault.
held = {};
try
  for k = 1:count
    inputs = {y(:, k), H(:, :, k), points, request.noise, priors(:, k)};
    answer = call(plugin, inputs(given), seeds(k), n);
    if plugin.is_batch
      held{k} = answer;
    else
      send(1, answer);
    end
  end
catch failure
  for k = 1:numel(held)
    send(1, held{k});
  end
  send(2, explain(failure, plugin));
  return
end
if plugin.is_batch
  send(4, sprintf('%s\nEach vector of the batch passes alone.', whole));
end
end

function answer = call(plugin, inputs, seeds, n)
if plugin.has_options
  if plugin.is_seeded
    plugin.options.seed = seeds;
  end
  inputs{end + 1} = plugin.options;
end
detector = plugin.detector;
start = tic;
result = detector(inputs{:});
answer = mimosim_answer(result, toc(start), n, numel(seeds), plugin);
end

function text = explain(failure, plugin)
% The message, and the plug-in's own frames.
text = failure.message;
if strcmp(failure.identifier, 'mimosim:plugin')
  return
end
frames = failure.stack;
ours = find(strncmp({frames.name}, 'mimosim_', 8), 1);
if ~isempty(plugin) && any(ours <= 2) && startsWith(text, ['''', plugin.output, ''' undefined'])
  text = ['it returned nothing; assign the decision to its first output, ', plugin.output];
else
  text = ['it raised an error: ', strtrim(text)];
end
for k = 1:min([ours - 1, numel(frames), 12])
  text = sprintf('%s\n    in %s at %s:%d', text, frames(k).name, frames(k).file, frames(k).line);
end
end

function send(tag, body)
% The tags are 1 for ANSWER, 2 for FAULT, 3 for READY and 4 for BATCH_FAULT.
write([tag, typecast(int32(numel(body)), 'uint8'), uint8(body)]);
end

function write(bytes)
persistent replies flushes
if isempty(replies) || ~strcmp(fopen(replies), '/dev/fd/4')
  replies = pipe('/dev/fd/4', 'w');
  flushes = is_octave();
end
fwrite(replies, bytes);
if flushes
  fflush(stdout);
  fflush(replies);
end
end

function id = pipe(name, mode)
% Opens it unless it is open: a plug-in may call fclose('all') or clear all.
for id = reshape(fopen('all'), 1, [])
  if strcmp(fopen(id), name)
    return
  end
end
id = fopen(name, mode);
end

function yes = is_octave()
yes = exist('OCTAVE_VERSION', 'builtin') ~= 0;
end
