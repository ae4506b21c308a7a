// Bends the index finger of an FTP hand halfway, slowly and under a force limit, and waits until it is there.
#include <dds/dds.h>

#include <array>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>

#include "inspire_hand.h"

namespace {

constexpr uint32_t kJointCount = 6;
constexpr uint32_t kIndexFinger = 3;
constexpr int16_t kLeaveAlone = -1;
constexpr int16_t kTargetAngle = 500;
constexpr int16_t kAngleTolerance = 20;
constexpr int16_t kForceLimitGrams = 500;
constexpr int16_t kSpeed = 300;
constexpr int8_t kSpeedForceAndAngle = 0b1101;
constexpr char kLoopback[] = "lo";
constexpr dds_duration_t kPeriod = DDS_MSECS(50);
constexpr dds_duration_t kPatience = DDS_SECS(20);

using JointValues = std::array<int16_t, kJointCount>;

// Cyclone answers with a negative number for a failure.
int32_t checked(int32_t result, const std::string& what) {
  if (result < 0) throw std::runtime_error("Cannot " + what + ": " + dds_strretcode(result));
  return result;
}

dds_entity_t createTopic(dds_entity_t participant, const dds_topic_descriptor_t& type, const std::string& name) {
  return checked(dds_create_topic(participant, &type, name.c_str(), nullptr, nullptr), "create " + name);
}

JointValues forIndexFinger(int16_t value) {
  JointValues values;
  values.fill(kLeaveAlone);
  values[kIndexFinger] = value;
  return values;
}

// The sequence borrows the values, so they must outlive it.
inspire_JointWords asSequence(JointValues& values) { return {kJointCount, kJointCount, values.data(), false}; }

void sendCommand(dds_entity_t writer) {
  JointValues angles = forIndexFinger(kTargetAngle);
  JointValues forces = forIndexFinger(kForceLimitGrams);
  JointValues speeds = forIndexFinger(kSpeed);
  inspire_inspire_hand_ctrl command{};
  command.angle_set = asSequence(angles);
  command.force_set = asSequence(forces);
  command.speed_set = asSequence(speeds);
  command.mode = kSpeedForceAndAngle;
  checked(dds_write(writer, &command), "send the command");
}

std::optional<int16_t> takeAngle(dds_entity_t reader) {
  void* loan = nullptr;
  dds_sample_info_t info;
  if (checked(dds_take(reader, &loan, &info, 1, 1), "read the state") == 0) return std::nullopt;
  const auto* state = static_cast<const inspire_inspire_hand_state*>(loan);
  std::optional<int16_t> angle;
  if (info.valid_data && state->angle_act._length == kJointCount) angle = state->angle_act._buffer[kIndexFinger];
  dds_return_loan(reader, &loan, 1);
  return angle;
}

// Left to itself, Cyclone would pick an interface on which a real hand may listen. The peer finds a driver on loopback.
std::string configFor(const std::string& network) {
  const std::string choice = "<General><Interfaces><NetworkInterface name='" + network + "'/></Interfaces></General>";
  if (network != kLoopback) return choice;
  return choice +
         ",<Discovery><ParticipantIndex>auto</ParticipantIndex><MaxAutoParticipantIndex>100</MaxAutoParticipantIndex>"
         "<Peers><Peer address='127.0.0.1'/></Peers></Discovery>";
}

int16_t bendIndexFinger(dds_domainid_t domain, const std::string& suffix, const std::string& network) {
  checked(dds_create_domain(domain, configFor(network).c_str()), "open the domain on " + network);
  const dds_entity_t participant = checked(dds_create_participant(domain, nullptr, nullptr), "join the domain");
  const dds_entity_t commands =
      createTopic(participant, inspire_inspire_hand_ctrl_desc, "rt/inspire_hand/ctrl/" + suffix);
  const dds_entity_t states =
      createTopic(participant, inspire_inspire_hand_state_desc, "rt/inspire_hand/state/" + suffix);
  const dds_entity_t writer = checked(dds_create_writer(participant, commands, nullptr, nullptr), "create a writer");
  const dds_entity_t reader = checked(dds_create_reader(participant, states, nullptr, nullptr), "create a reader");

  // The command is repeated, because one that is sent before the driver has been discovered is lost.
  for (dds_duration_t waited = 0; waited < kPatience; waited += kPeriod) {
    sendCommand(writer);
    dds_sleepfor(kPeriod);
    const std::optional<int16_t> angle = takeAngle(reader);
    if (angle && std::abs(*angle - kTargetAngle) <= kAngleTolerance) return *angle;
  }
  throw std::runtime_error("The finger did not arrive. Is the driver running on " + network + ", and is the finger free?");
}

}  // namespace

int main(int argc, char** argv) {
  // The domain and the suffix have no defaults, so that no hand moves unless it was named.
  if (argc != 3 && argc != 4) {
    std::cerr << "Usage: bend_index DDS_DOMAIN TOPIC_SUFFIX [NETWORK_INTERFACE]\n";
    return 2;
  }
  int exitCode = EXIT_SUCCESS;
  try {
    const auto domain = static_cast<dds_domainid_t>(std::stoul(argv[1]));
    const int16_t angle = bendIndexFinger(domain, argv[2], argc == 4 ? argv[3] : kLoopback);
    std::cout << "The index finger is at " << angle << "\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    exitCode = EXIT_FAILURE;
  }
  dds_delete(DDS_CYCLONEDDS_HANDLE);
  return exitCode;
}
