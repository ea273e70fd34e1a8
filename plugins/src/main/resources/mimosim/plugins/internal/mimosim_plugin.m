function [plugin, description] = mimosim_plugin(request)
% Loads a function file, binds the user's options to it, and describes it as worker.py would.
% A file has one public function, so its '% mimosim:' lines say what Python's signatures say.
[folder, name, extension] = fileparts(request.file);
if ~isvarname(name) || ~strcmp(extension, '.m')
  refuse(['a function cannot be called %s%s; rename the file with a letter first, then letters, ', ...
          'digits and underscores, and .m last'], name, extension);
end
% regexp refuses a comment in another encoding than UTF-8.
source = fileread(request.file);
if ~is_utf8(source)
  source(source > 127) = '?';
end
[form, is_soft, batch_size, defaults, required] = declarations(source);
options = bind(defaults, request);

% Functions in the working folder hide all others, so it must be the plug-in's.
cd(folder);
addpath(folder);
if exist('canonicalize_file_name', 'builtin')
  addpath(fileparts(canonicalize_file_name(request.file)));
end
has_options = ~isempty(fieldnames(defaults));
detector = checked_handle(name, source, form, is_soft, has_options);

is_seeded = any(strcmp(required, 'seed')) && isempty(options.seed);
plugin = struct('detector', detector, 'options', options, 'has_options', has_options, ...
                'is_seeded', is_seeded, 'is_batch', strcmp(form, 'detect_batch'), ...
                'is_real', strcmp(form, 'solve') || is_soft, 'is_soft', is_soft, ...
                'output', first_output(source));
if is_soft
  form = strrep(form, 'detect', 'detect_soft');
end
description = struct('functions', struct(form, {input_names(source)}), ...
                      'summary', summary(source), 'options', defaults, ...
                     'required', {setdiff(required, {'seed'})}, 'batch_size', batch_size);
end

function yes = is_utf8(text)
try
  regexp(text, '.', 'once');
  yes = true;
catch
  yes = false;
end
end

function [form, is_soft, batch_size, defaults, required] = declarations(source)
form = 'detect';
is_soft = false;
batch_size = 0;
defaults = struct();
required = {};
for found = regexpi(source, '^[ \t]*[%#]+[ \t]*mimosim:[^\r\n]*', 'match', 'lineanchors')
  line = strtrim(found{1});
  text = strtrim(line(find(line == ':', 1) + 1:end));
  if matches_whole(text, 'option\s+[A-Za-z]\w*\s*(=.+)?')
    [key, value] = strtok(strtrim(text(7:end)), '=');
    key = strtrim(key);
    defaults.(key) = [];
    if isempty(value)
      required{end + 1} = key;
    else
      defaults.(key) = default_of(value(2:end), line);
    end
  elseif strcmp(form, 'detect') && matches_whole(text, 'batch(\s+[1-9]\d{0,8})?')
    form = 'detect_batch';
    batch_size = max(0, str2double(text(6:end)));
  elseif ~strcmp(form, 'solve') && strcmp(text, 'soft')
    is_soft = true;
  elseif strcmp(form, 'detect') && ~is_soft && strcmp(text, 'solve')
    form = 'solve';
  else
    refuse(['cannot use the line "%s"; after "mimosim:" write "option NAME = VALUE", ', ...
            '"option NAME", or just one of "batch", "batch SIZE" and "solve"; ', ...
            '"soft" goes with all but "solve"'], line);
  end
end
end

function yes = matches_whole(text, pattern)
yes = ~isempty(regexp(text, ['^', pattern, '$'], 'once'));
end

function value = default_of(expression, line)
try
  % A comment may follow, which would hide a semicolon.
  evalc(['value = ', expression]);
catch
  refuse('cannot read the default in "%s"; write a value such as 0.5, true or ''text''', line);
end
end

function options = bind(options, request)
for key = fieldnames(request.typed).'
  options.(key{1}) = request.typed.(key{1});
end
for key = fieldnames(request.untyped).'
  options.(key{1}) = literal(request.untyped.(key{1}));
end
% The working folder is about to change.
for key = fieldnames(options).'
  value = options.(key{1});
  if ischar(value) && isrow(value) && isfile(fullfile(pwd, value))
    options.(key{1}) = fullfile(pwd, value);
  end
end
end

function value = literal(text)
% Reads an option whose type the plug-in does not show.
value = text;
if matches_whole(text, '(true|false|-?[Ii]nf|[-+.\[\d][-+.:;\[\]\deEij ]*)')
  [number, is_number] = str2num(text);
  if is_number
    value = number;
  end
end
end

function detector = checked_handle(name, source, form, is_soft, has_options)
inputs = {'y', 'H', 'constellation', 'noise_var'};
if strcmp(form, 'solve')
  inputs = {'A', 'y', 'lower', 'upper', 'noise_std'};
elseif is_soft
  inputs{end + 1} = 'prior';
end
if has_options
  inputs{end + 1} = 'options';
end
wanted = sprintf('function x = %s(%s)', name, strjoin(inputs, ', '));
try
  % Here the name could mean a function of this file.
  detector = evalin('base', ['@', name]);
  takes = nargin(detector);
  gives = nargout(detector);
catch failure
  if isempty(regexp(failure.message, 'parse error|Line: \d', 'once'))
    refuse('it is no function file; begin it with "%s"', wanted);
  end
  refuse('it has a syntax error: %s', strtrim(failure.message));
end
if gives == 0 || (takes >= 0 && takes < numel(inputs))
  refuse('its function has %d inputs and %d outputs; write "%s"', abs(takes), abs(gives), wanted);
end
% Further inputs are in order if the function looks whether it has got them.
header = regexp(source, '^\s*function[^(]*\([^)]*\)', 'match', 'once', 'lineanchors');
if ~has_options && takes > numel(inputs) && isempty(strfind(source, 'nargin')) ...
    && isempty(strfind(source, 'exist'))
  refuse(['"%s" has inputs that get no value; take one struct after the first %d, and declare ', ...
          'each field by a line such as "%% mimosim: option gain = 1"'], strtrim(header), numel(inputs));
end
end

function names = input_names(source)
code = regexprep(source, '\.\.\.[^\n]*\n', ' ');
inputs = regexp(code, '^\s*function[^(\n]*\(([^)]*)\)', 'tokens', 'once', 'lineanchors');
names = strtrim(regexprep(strsplit(char(inputs), ','), '=.*', ''));
end

function name = first_output(source)
name = char(regexp(source, '^\s*function[\s\[]+(\w+)', 'tokens', 'once', 'lineanchors'));
end

function text = summary(source)
% The first line of the help text.
text = regexp(source, '^[ \t]*[%#]+(?![ \t]*mimosim:)[ \t]*\w[^\r\n]*', 'match', 'once', 'lineanchors');
text = strtrim(regexprep(text, '^[\s%#]+', ''));
end

function refuse(varargin)
error('mimosim:plugin', varargin{:});
end
